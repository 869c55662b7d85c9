//! However a model is saved, it gets the same verdicts.

use std::io::{Cursor, Write};

use mvdc::runtime::ifc4::IfcWall;
use mvdc::runtime::{Level, Loader, Model, Schema};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn gzip(content: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

/// The house, in another form, has the same verdicts and at most the one warning.
#[track_caller]
fn assert_same(bytes: impl Into<Vec<u8>>, warning: Option<&str>) {
    let model = Model::from_bytes(bytes).unwrap();
    assert_eq!(verdicts(&model), verdicts(&Model::from_bytes(HOUSE).unwrap()));
    assert_eq!(problems(&model, Level::Error), [""; 0]);
    let warnings = problems(&model, Level::Warning);
    assert!(
        warnings.len() == warning.iter().len()
            && warnings.iter().zip(warning).all(|(given, part)| given.contains(part)),
        "{warnings:?}"
    );
}

#[track_caller]
fn changed(from: &str, to: &str) -> String {
    assert!(HOUSE.contains(from));
    HOUSE.replace(from, to)
}

#[test]
fn encodings_and_line_ends() {
    assert_same(format!("\u{FEFF}{HOUSE}"), Some("byte-order mark"));
    for mark in ["\u{FEFF}", ""] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_same(
                format!("{mark}{HOUSE}").encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>(),
                Some("UTF-16"),
            );
        }
    }
    for end in ["\r\n", "\r", ""] {
        assert_same(changed("\n", end), None);
    }
    assert_same(format!("{HOUSE}\0\0\x1A"), Some("NUL or Ctrl-Z"));
}

#[test]
fn lines_are_counted_whatever_ends_them() {
    let expected = HOUSE.lines().position(|line| line.starts_with("#23=")).unwrap() as u64 + 3001;
    for end in ["\n", "\r\n", "\r"] {
        let text = changed("DATA;", &format!("DATA;{}", "\n".repeat(3000))).replace('\n', end);
        assert_eq!(Model::from_bytes(text).unwrap().get(23).unwrap().line(), expected);
    }
}

#[test]
fn headers_sections_and_comments() {
    assert_same(changed("(''),('')", "$,($)"), Some("header field"));
    assert_same(changed("#20=", "ENDSEC;\nDATA('second',('IFC4'));\n#20="), None);
    assert_same(
        format!("/* it's; */ {}/* end */", changed(",$,", "/* it's; #20=IFCWALL($); */,$ , ")),
        None,
    );
    assert_same(changed("#20=", &format!("#20/*{}*/=", "x".repeat(40_000))), None);
    assert_same(changed("'Roof'", "'a; /* it''s ENDSEC;\n#20=IFCWALL(''x'',$);'"), None);
}

#[test]
fn escapes_are_decoded_before_they_are_compared() {
    assert_same(changed("'Brep'", r"'\X\42\X2\0072\X0\\X4\00000065\X0\\X2\\X0\p'"), None);
    assert_same(changed("'Brep'", "'B\\X2\\007\r\n2\\X0\\e\np'"), None);
    assert_same(changed("'Body'", r"'B\X2\006f\X0\dy'"), Some("lower-case hexadecimal"));
    assert_same(changed("'Roof'", r"'\X\\4'"), Some("malformed escape"));
    for (raw, name, warning) in [
        (&br"'\X2\D83DDE00\X0\S\X2\00C4\X0\ \PE\\S\0'"[..], "😀SÄ А", None),
        (br"'\S\' 5'", "§ 5", None),
        ("'Süd'".as_bytes(), "Süd", Some("raw UTF-8")),
        (br"'(\S\')'", "(§)", None),
        (br"'\S\', 5'", "§, 5", None),
        (b"'S\xFCd \x80 c\x9Cur'", "Süd € cœur", Some("Windows-1252")),
        (br"'C:\Users\me\'", r"C:\Users\me\", Some("single backslash")),
    ] {
        let (before, after) = HOUSE.split_once("'North wall'").unwrap();
        let bytes = [before.as_bytes(), raw, after.as_bytes()].concat();
        assert_same(bytes.clone(), warning);
        let model = Model::from_bytes(bytes).unwrap();
        assert_eq!(model.instances::<IfcWall>().next().unwrap().name().unwrap().unwrap(), name);
    }
}

#[test]
fn names_numbers_and_ids() {
    assert_same(
        changed("IFCWALL", "IfcWall").replace("IFCLABEL", "IfcLabel").replace(".F.", ".f."),
        Some("upper case"),
    );
    assert_same(changed("1.E-05", "1e-05"), Some("number is not spelt"));
    assert_same(changed("(0.,2.,4.5)", "(0.,2.,.5)"), Some("number is not spelt"));
    assert_same(changed("(0.,2.,4.5)", "(0.,+1.E+0,4.5)"), None);
    assert_same(changed("(0.,2.,4.5)", "(0,2,4)"), Some("an integer stands where a real belongs"));
    assert_same(changed("#2", "#429496729600000002"), None);
    assert_same(changed("#3", "#0009003"), None);
}

#[test]
fn schema_names_are_read_as_the_nearest() {
    for name in ["ifc4", "IFC4_ADD2", "IFC4ADD2", "IFC4X1"] {
        assert_same(
            changed("'IFC4'", &format!("'{name}'")),
            Some(&format!("the schema '{name}' is read as IFC4")),
        );
    }
    assert_same(changed("'IFC4'", "'IFC4X1'").replace("4.5)))", "4.5)),$)"), Some("read as IFC4"));
    for (name, schema) in
        [("IFC2X3_TC1", Schema::Ifc2x3), ("Ifc2x3", Schema::Ifc2x3), ("IFC4X3_RC2", Schema::Ifc4x3)]
    {
        let model = model(name, "");
        assert_eq!(
            (model.schema(), problems(&model, Level::Warning)),
            (schema, vec![format!("line 3: the schema '{name}' is read as {schema}")])
        );
    }
}

#[test]
fn complex_instances_and_what_is_passed_over() {
    let complex = "#2=(IFCNAMEDUNIT(*,.LENGTHUNIT.)\nIFCSIUNIT($,.METRE.));";
    let text = changed("#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);", complex);
    assert_same(text.clone(), None);
    let model = Model::from_bytes(text).unwrap();
    assert_eq!(
        (model.units().length().unwrap().name(), model.get(3).unwrap().line()),
        ("metre", 11)
    );

    assert_same(changed("#20=", "#90=!OURS(#10,'a');#91=!OURS();#20="), Some("passed over"));
    let sections = "ANCHOR;\n<wall>=#10{a:'b'};\nENDSEC;\nREFERENCE;\n#90=<other.ifc#history>;\n@1=<other.ifc#x>;\nENDSEC;\nDATA;";
    assert_same(changed("DATA;", sections).replace("$,'Roof'", "#90,'Roof'"), Some("passed over"));
}

#[test]
fn lines_that_are_wrapped_at_any_column() {
    let flat: Vec<char> =
        changed("'Roof'", "'Roof ''A'' east'").replace('\n', "").chars().collect();
    for width in 14..90 {
        let lines: Vec<String> = flat.chunks(width).map(String::from_iter).collect();
        assert_same(lines.join(["\n", "\r\n"][width % 2]), None);
    }
}

/// The two methods differ only for matches of 258 bytes or more, and the house has none.
#[test]
fn an_archive_in_deflate64() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("house.ifc", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(HOUSE.as_bytes()).unwrap();
    let mut bytes = archive.finish().unwrap().into_inner();
    let directory = bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    for method in [8, directory + 10] {
        assert_eq!(std::mem::replace(&mut bytes[method], 9), 8);
    }
    assert_same(bytes, None);
}

#[test]
fn an_archive_that_expands_more_than_usual() {
    assert_same(gzip(changed("#20=", &format!("{}#20=", " ".repeat(17 << 20))).as_bytes()), None);
}

#[test]
fn archives() {
    assert_same(gzip(HOUSE.as_bytes()), None);
    assert_same(
        zip(&[
            ("readme.txt", b"hello"),
            ("__MACOSX/a/._house.IFC", b"x"),
            ("a/house.IFC", HOUSE.as_bytes()),
        ]),
        None,
    );
}

/// It takes 4 GB of disk and memory, so it runs only when asked for.
#[test]
#[ignore = "writes 4.4 GB, and takes minutes without --release"]
fn a_file_over_4_gb() {
    let (before, after) = HOUSE.split_once("#20=").unwrap();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(before.as_bytes()).unwrap();
    let comment = format!("/*{}*/\n", " ".repeat(1 << 20));
    (0..4200).for_each(|_| file.write_all(comment.as_bytes()).unwrap());
    write!(file, "#20={after}").unwrap();
    assert_eq!(
        verdicts(&Model::open(file.path()).unwrap()),
        verdicts(&Model::from_bytes(HOUSE).unwrap())
    );
}

/// The records of the house, each as its tokens.
fn records() -> Vec<Vec<String>> {
    let tokens = |line: &str| {
        let mut tokens: Vec<String> = Vec::new();
        for (rank, part) in line.split('\'').enumerate() {
            if rank % 2 == 1 {
                tokens.push(format!("'{part}'"));
            } else {
                let pieces = part
                    .split_inclusive(['(', ')', ',', '=', ';'])
                    .flat_map(|piece| <[&str; 2]>::from(piece.split_at(piece.len() - 1)));
                tokens.extend(pieces.filter(|piece| !piece.is_empty()).map(str::to_owned));
            }
        }
        tokens
    };
    HOUSE.lines().filter(|line| line.starts_with('#')).map(tokens).collect()
}

fn respell(token: &str, choice: u8, id_step: u64) -> String {
    match (token.as_bytes()[0], choice % 4) {
        (b'#', _) => format!("#{}", token[1..].parse::<u64>().unwrap() * id_step),
        (b'I' | b'.', 0) => token.to_lowercase(),
        (b'\'', 0) => format!(
            r"'\X2\{}\X0\'",
            token.trim_matches('\'').bytes().map(|byte| format!("{byte:04X}")).collect::<String>()
        ),
        (b'0'..=b'9', 0) if token.ends_with('.') => token.replace('.', "e+0"),
        _ => token.to_owned(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_spelling_gives_the_same_verdicts(
        records in Just(records()).prop_shuffle(),
        choices in prop::collection::vec(any::<u8>(), 1..97),
        id_step in prop::sample::select(&[1u64, 3, 1_000_003, 1 << 40][..]),
    ) {
        let gaps = ["", "", "", "", "", "", " ", "\n", "\r\n", "\t", "/* ';) */"];
        let tokens = records.iter().flatten().zip(choices.iter().cycle());
        let data: String = tokens.map(|(token, &choice)| respell(token, choice, id_step) + gaps[usize::from(choice) % gaps.len()]).collect();
        let model = Model::from_bytes(format!("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;")).unwrap();
        prop_assert_eq!(verdicts(&model), verdicts(&Model::from_bytes(HOUSE).unwrap()));
        prop_assert_eq!(problems(&model, Level::Error), [""; 0]);
    }

    #[test]
    fn a_changed_byte_gives_a_result_or_an_error(changes in prop::collection::vec((0..HOUSE.len(), prop_oneof![any::<u8>(), prop::sample::select(&b"'(),;#$/*\\"[..])]), 1..4)) {
        let mut bytes = HOUSE.as_bytes().to_vec();
        changes.iter().for_each(|&(at, byte)| bytes[at] = byte);
        match Loader::new().load(bytes) {
            Ok(model) => prop_assert!(!mvdc::check(&model).checks.is_empty()),
            Err(error) => prop_assert!(!error.message().is_empty()),
        }
    }
}

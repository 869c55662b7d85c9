//! The builder's options, the forms that rule files come in, and the limits.

use std::fs;

use mvdc_codegen::{Builder, Level, Lint, Schema};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const DOOR: &str = r#"<ConceptTemplate uuid="1" name="Tür" applicableEntity="IfcDoor"><Definitions><Definition><Body>a &amp; b</Body></Definition></Definitions><Rules><AttributeRule AttributeName="Name"><Constraints><Constraint Expression="[Value]='Tür'"/></Constraints></AttributeRule></Rules></ConceptTemplate>"#;

fn rules(xml: impl Into<Vec<u8>>) -> Builder {
    Builder::new().source("rules.xml", xml).schemas([Schema::Ifc4])
}

fn code(builder: Builder) -> String {
    builder.generate().unwrap().code
}

fn error(builder: Builder) -> String {
    builder.generate().unwrap_err().to_string()
}

fn template(uuid: impl std::fmt::Display, rules: &str) -> String {
    format!(
        r#"<ConceptTemplate uuid="{uuid}" name="T{uuid}" applicableEntity="IfcBooleanResult"><Rules>{rules}</Rules></ConceptTemplate>"#
    )
}

fn reference(attribute: &str, uuid: impl std::fmt::Display) -> String {
    format!(
        r#"<AttributeRule AttributeName="{attribute}" RuleID="{attribute}"><EntityRules><EntityRule EntityName="IfcBooleanResult"><Template ref="{uuid}" IdPrefix="A"/></EntityRule></EntityRules></AttributeRule>"#
    )
}

#[test]
fn every_form_of_a_file_gives_the_same_code() {
    let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
    };
    let latin1 = |text: String| text.chars().map(|character| character as u8).collect::<Vec<u8>>();
    let forms: [Vec<u8>; 10] = [
        format!("\u{FEFF}{DOOR}").into(),
        utf16(&format!("\u{FEFF}<?xml version='1.0' encoding='UTF-16'?>{DOOR}"), u16::to_le_bytes),
        utf16(DOOR, u16::to_be_bytes),
        latin1(format!("<?xml version='1.0' encoding='ISO-8859-1'?>{DOOR}")),
        format!("<?xml version='1.0' encoding='UTF-16'?>{DOOR}").into(),
        format!("  <?xml version='1.0'?><!-- <Rules> -->{DOOR}\r\n").into(),
        DOOR.replace('<', "<m:")
            .replace("<m:/", "</m:")
            .replacen(" uuid", " xmlns:m='urn:any' uuid", 1)
            .into(),
        DOOR.replace("a &amp; b", "<![CDATA[a & b]]>").into(),
        DOOR.replace('ü', "&#xFC;").replace('\'', "&apos;").into(),
        format!(
            "<!DOCTYPE x [<!ENTITY ue 'ü'><!ENTITY door \"T&ue;r\">]>{}",
            DOOR.replace("Tür", "&door;")
        )
        .into(),
    ];
    let expected = code(rules(DOOR));
    assert!(expected.contains("pub fn check_tuer") && expected.contains(r#"&["Tür"]"#));
    for (number, form) in forms.into_iter().enumerate() {
        assert!(code(rules(form)) == expected, "form {number}");
    }
}

#[test]
fn checks_are_selected_and_levelled_by_name() {
    let both = || {
        rules(DOOR).source("other.xml", template(2, r#"<AttributeRule AttributeName="Operator"/>"#))
    };
    assert_eq!(
        [both(), both().check("tür"), both().skip("2")]
            .map(|builder| builder.generate().unwrap().check_count),
        [2, 1, 1]
    );
    assert!(
        code(both().level_because("T2", Level::Warning, "It is strict."))
            .contains("A failure is a warning. It is strict.")
    );
    assert_eq!(error(both().check("Tur")), "no check is named `Tur`; did you mean `Tür`?");
}

#[test]
fn a_folder_is_compiled_into_another_and_unchanged_output_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("rules/more")).unwrap();
    fs::write(folder.path().join("rules/a.mvdxml"), template(1, &reference("FirstOperand", 2)))
        .unwrap();
    fs::write(folder.path().join("rules/more/b.xml"), template(2, &reference("SecondOperand", 1)))
        .unwrap();
    let builder = Builder::new()
        .folder(folder.path().join("rules"))
        .out_dir(folder.path().join("out"))
        .output_name("mine");
    assert!(
        builder.generate().unwrap().warnings.is_empty(),
        "the references are resolved across files"
    );
    builder.compile().unwrap();

    let output = folder.path().join("out/mine.rs");
    assert!(!fs::read_to_string(&output).unwrap().contains(&*folder.path().to_string_lossy()));
    fs::File::options()
        .write(true)
        .open(&output)
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    builder.compile().unwrap();
    assert_eq!(output.metadata().unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
}

#[test]
fn a_lint_can_be_allowed() {
    let builder = rules(template(1, &reference("FirstOperand", 2)));
    assert_eq!(
        [builder.clone(), builder.allow(Lint::UnresolvedReference)].map(|builder| builder
            .generate()
            .unwrap()
            .warnings
            .len()),
        [1, 0]
    );
}

#[test]
fn nesting_and_expansion_are_limited() {
    assert!(error(rules("<a>".repeat(1_000_000))).contains("nested more than 256 deep"));
    let entities: String = (1..30)
        .map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10)))
        .collect();
    assert!(
        error(rules(format!("<!DOCTYPE x [<!ENTITY e0 'lol'>{entities}]><mvdXML>&e29;</mvdXML>")))
            .contains("entities expand to more than 8 MiB")
    );

    let chain = |length: usize, attributes: &[&str]| {
        let link = |uuid| {
            template(
                uuid,
                &attributes
                    .iter()
                    .map(|attribute| reference(attribute, (uuid + 1) % length))
                    .collect::<String>(),
            )
        };
        rules(format!(
            "<mvdXML><Templates>{}</Templates></mvdXML>",
            (0..length).map(link).collect::<String>()
        ))
        .check("T0")
    };
    assert!(error(chain(2000, &["FirstOperand"])).contains("nested more than 500 deep"));
    // Spelt out, these references would make 2^100 rules.
    assert!(code(chain(100, &["FirstOperand", "SecondOperand"])).len() < 300_000);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_cut_or_a_changed_byte_gives_code_or_an_error(place in any::<prop::sample::Index>(), byte in prop::option::of(any::<u8>())) {
        let mut xml = include_bytes!("rules/view_errors.mvdxml").to_vec();
        let at = place.index(xml.len());
        match byte {
            Some(byte) => xml[at] = byte,
            None => xml.truncate(at),
        }
        match rules(xml).lenient(true).generate() {
            Ok(generated) => prop_assert!(generated.warnings.iter().all(|warning| warning.to_string().contains("rules.xml:"))),
            Err(error) => prop_assert!(error.to_string().contains("rules.xml:")),
        }
    }
}

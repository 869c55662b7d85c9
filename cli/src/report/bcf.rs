//! The report for BIM tools: BCF 2.1, with a topic per cause and a viewpoint that selects its elements.

use std::collections::{BTreeSet, HashSet};
use std::io::{self, Cursor, Write};
use std::path::Path;
use std::time::{Duration, SystemTime};

use mvdc_runtime::{Check, Level};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::causes::{Cause, causes};
use super::{Document, FileReport, describe};
use crate::escape::markup;
use crate::style::counted;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const EXAMPLES_PER_TOPIC: usize = 20;
/// The end of the year 9999, the last time that a date in XML is commonly read with.
const LATEST: Duration = Duration::from_secs(253_402_300_799);

struct Topic<'a> {
    file: Option<&'a FileReport>,
    /// What tells it from the other topics of its file, in this run and the next.
    key: String,
    level: Level,
    title: String,
    lines: Vec<String>,
    global_ids: BTreeSet<&'a str>,
}

pub(super) fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: &str| {
        archive.start_file(name, SimpleFileOptions::default())?;
        writeln!(archive, "{DECLARATION}\n{xml}")
    };
    add(
        "bcf.version",
        r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#,
    )?;
    let mut taken = HashSet::new();
    for topic in topics(document) {
        let key = format!("{}\n{}", topic.file.map_or("", |file| &file.path), topic.key);
        let id = (0..)
            .map(|repeat| guid(&format!("{repeat}\n{key}")))
            .find(|id| taken.insert(id.clone()))
            .unwrap_or_default();
        let viewpoint = (!topic.global_ids.is_empty()).then(|| guid(&id));
        add(&format!("{id}/markup.bcf"), &topic.markup(&id, viewpoint.as_deref()))?;
        if let Some(viewpoint) = viewpoint {
            add(&format!("{id}/viewpoint.bcfv"), &topic.viewpoint(&viewpoint))?;
        }
    }
    out.write_all(archive.finish()?.get_ref())
}

fn topics(document: &Document) -> Vec<Topic<'_>> {
    let mut topics = Vec::new();
    let notice = |file, level, title: &str, lines: Vec<String>| Topic {
        file,
        key: title.to_owned(),
        level,
        title: title.to_owned(),
        lines,
        global_ids: BTreeSet::new(),
    };
    for file in &document.files {
        if let Some(level) = file.problems.iter().map(|problem| problem.level).max() {
            topics.push(notice(
                Some(file),
                level,
                "Problems of the file itself",
                file.problems.iter().map(ToString::to_string).collect(),
            ));
        }
        topics.extend(causes(file).iter().map(|cause| Topic::of_cause(file, cause)));
    }
    if !document.not_compiled.is_empty() {
        let lines = document
            .not_compiled
            .iter()
            .map(|check| format!("{}: {}", check.name, check.reason))
            .collect();
        topics.push(notice(None, Level::Warning, "Checks that were not compiled", lines));
    }
    topics
}

impl<'a> Topic<'a> {
    fn of_cause(file: &'a FileReport, cause: &Cause<'a>) -> Topic<'a> {
        let examples = cause
            .cases
            .iter()
            .take(EXAMPLES_PER_TOPIC)
            .map(|(result, finding)| format!("{}: {finding}", describe(result)));
        let extent = if cause.cases.len() > EXAMPLES_PER_TOPIC {
            format!(", of which the first {EXAMPLES_PER_TOPIC} are")
        } else {
            String::new()
        };
        // Viewers show a type through its objects.
        let elements = cause.cases.iter().map(|(result, _)| result.element());
        let global_ids = elements.flat_map(|element| {
            element.global_id.iter().chain(file.occurrences.get(&element.id).into_iter().flatten())
        });
        let is_well_formed = |id: &&str| {
            id.len() == 22
                && id
                    .bytes()
                    .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$'))
        };
        Topic {
            file: Some(file),
            key: format!("{}\n{}\n{}", identity(cause.check.check), cause.rule, cause.text),
            level: cause.check.level,
            title: format!("{}: {:.200}", file.title(cause.check), cause.summary()),
            lines: [format!("{} failed{extent}:", counted(cause.cases.len(), "instance"))]
                .into_iter()
                .chain(examples)
                .collect(),
            global_ids: global_ids.map(String::as_str).filter(is_well_formed).collect(),
        }
    }

    fn markup(&self, id: &str, viewpoint: Option<&str>) -> String {
        // The model's own date keeps the report the same for the same model.
        let time = self.file.and_then(|file| file.modified).unwrap_or_else(SystemTime::now);
        let date = humantime::format_rfc3339_seconds(
            time.clamp(SystemTime::UNIX_EPOCH, SystemTime::UNIX_EPOCH + LATEST),
        );
        let header = self.file.map_or_else(String::new, |file| {
            let name = Path::new(&file.path).file_name().unwrap_or_default().to_string_lossy();
            format!(
                r#"<Header><File isExternal="true"><Filename>{}</Filename></File></Header>"#,
                markup(&name)
            )
        });
        let viewpoint = viewpoint.map_or_else(String::new, |id| {
            format!(r#"<Viewpoints Guid="{id}"><Viewpoint>viewpoint.bcfv</Viewpoint></Viewpoints>"#)
        });
        let (kind, title) =
            (if self.level == Level::Error { "Error" } else { "Warning" }, markup(&self.title));
        let description = self.lines.iter().map(|line| markup(line)).collect::<Vec<_>>().join("\n");
        format!(
            "<Markup>{header}<Topic Guid=\"{id}\" TopicType=\"{kind}\" TopicStatus=\"Open\"><Title>{title}</Title>\
             <CreationDate>{date}</CreationDate><CreationAuthor>mvdc</CreationAuthor>\
             <Description>{description}</Description></Topic>{viewpoint}</Markup>"
        )
    }

    fn viewpoint(&self, id: &str) -> String {
        let components: String =
            self.global_ids.iter().map(|id| format!(r#"<Component IfcGuid="{id}"/>"#)).collect();
        format!(
            "<VisualizationInfo Guid=\"{id}\"><Components><Selection>{components}</Selection>\
             <Visibility DefaultVisibility=\"true\"/></Components></VisualizationInfo>"
        )
    }
}

/// A check in Rust need not have a uuid.
fn identity(check: &Check) -> &'static str {
    if check.uuid().is_empty() { check.name() } else { check.uuid() }
}

/// A version 8 uuid from the FNV-1a hash of a text, so that a tool knows a topic again next time.
fn guid(text: &str) -> String {
    let step = |hash: u128, byte: u8| (hash ^ u128::from(byte)).wrapping_mul(1 << 88 | 0x13B);
    let hex =
        format!("{:032x}", text.bytes().fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step));
    format!("{}-{}-8{}-8{}-{}", &hex[..8], &hex[8..12], &hex[13..16], &hex[17..20], &hex[20..])
}

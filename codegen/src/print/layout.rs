//! The shapes of Rust code, as documents that break into lines where they must.

use pretty::RcDoc;

use crate::markdown::comment;

pub(super) type Doc = RcDoc<'static, ()>;

const WIDTH: usize = 120;
pub(super) const INDENT: isize = 4;

pub(super) fn text(text: impl Into<String>) -> Doc {
    Doc::text(text.into())
}

pub(super) fn quoted(words: &str) -> Doc {
    text(format!("{words:?}"))
}

/// The lines of a document that will stand `depth` levels in.
pub(super) fn render(doc: &Doc, depth: usize) -> String {
    format!("{}\n", doc.pretty(WIDTH - depth * INDENT as usize))
}

/// Whether it is shorter than `width` on one line.
pub(super) fn is_short(doc: &Doc, width: usize) -> bool {
    let line = doc.clone().group().pretty(width).to_string();
    line.len() <= width && !line.contains('\n')
}

fn enclosed(open: &str, content: Doc, close: &str) -> Doc {
    let last_comma = text(",").flat_alt(Doc::nil());
    text(open)
        .append(Doc::line_().append(content).append(last_comma).nest(INDENT))
        .append(Doc::line_())
        .append(text(close))
        .group()
}

/// On one line, or else on one each.
pub(super) fn list(open: &str, items: Vec<Doc>, close: &str) -> Doc {
    if items.is_empty() {
        return text(format!("{open}{close}"));
    }
    enclosed(open, Doc::intersperse(items, text(",").append(Doc::line())), close)
}

/// With as many on each line as fit.
pub(super) fn filled(open: &str, items: Vec<Doc>, close: &str) -> Doc {
    if items.is_empty() {
        return text(format!("{open}{close}"));
    }
    enclosed(open, fill(items), close)
}

fn fill(items: Vec<Doc>) -> Doc {
    let separated = |(rank, item): (usize, Doc)| {
        if rank == 0 { item } else { text(",").append(Doc::line().append(item).group()) }
    };
    Doc::concat(items.into_iter().enumerate().map(separated))
}

/// The fields of a struct that are texts, without the empty ones.
pub(super) fn text_fields(fields: &[(&str, &String)]) -> Vec<Doc> {
    let filled = fields.iter().filter(|(_, value)| !value.is_empty());
    filled.map(|(name, value)| text(format!("{name}: {value:?}"))).collect()
}

/// A struct with as many fields on each line as fit. `base` gives the others, if it is not empty.
pub(super) fn structure(name: &str, mut fields: Vec<Doc>, base: &str) -> Doc {
    fields.extend((!base.is_empty()).then(|| text(base)));
    text(format!("{name} ")).append(loosely_braced(fill(fields))).group()
}

/// In braces, on lines of its own.
pub(super) fn braced(content: Doc) -> Doc {
    text("{")
        .append(Doc::hardline().append(content).nest(INDENT))
        .append(Doc::hardline())
        .append(text("}"))
}

/// In braces, which are on its line if the group around them fits.
pub(super) fn loosely_braced(content: Doc) -> Doc {
    text("{")
        .append(Doc::line().append(content.group()).nest(INDENT))
        .append(Doc::line())
        .append(text("}"))
}

/// The body of a closure, which gets braces if it needs lines of its own.
pub(super) fn closure_body(content: Doc) -> Doc {
    let brace = |brace: &str| text(brace).flat_alt(Doc::nil());
    brace("{")
        .append(Doc::line_().append(content.group()).nest(INDENT))
        .append(Doc::line_())
        .append(brace("}"))
        .group()
}

/// Operands with an operator at the start of each further line.
pub(super) fn joined(operands: Vec<Doc>, operator: &str) -> Doc {
    let mut operands = operands.into_iter();
    let first = operands.next().unwrap_or_else(Doc::nil);
    let rest =
        operands.map(|operand| Doc::line().append(text(format!("{operator} "))).append(operand));
    first.append(Doc::concat(rest).nest(INDENT)).group()
}

/// A module of items that are rendered already. `header` is its attributes and visibility.
pub(super) fn module_block(doc: &str, header: &str, name: &str, items: &[String]) -> String {
    let mut block = format!("{}{header}mod {name} {{\n", comment(&[doc.to_owned()]));
    // Literals hold no raw line break, so indenting changes none of them.
    for line in items.join("\n").lines() {
        block.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
    }
    block + "}\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_break_only_where_they_must() {
        let items = || ["aaa", "bbb", "ccc"].map(text).to_vec();
        let at = |doc: Doc, width| doc.pretty(width).to_string();
        assert_eq!(at(list("(", items(), ")"), 15), "(aaa, bbb, ccc)");
        assert_eq!(at(list("(", items(), ")"), 14), "(\n    aaa,\n    bbb,\n    ccc,\n)");
        assert_eq!(at(filled("[", items(), "]"), 14), "[\n    aaa, bbb,\n    ccc,\n]");
    }
}

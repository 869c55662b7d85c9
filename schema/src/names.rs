//! The Rust names of what a schema defines. Both generators must agree on them.

use heck::{ToSnakeCase, ToUpperCamelCase};

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// Whether Rust reserves this word, in any edition.
pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}

/// A name in snake case, with `2D` and `3D` kept as words.
pub fn snake_case(name: &str) -> String {
    name.replace("2D", "_2d_").replace("3D", "_3d_").to_snake_case()
}

/// The accessor of an attribute: `RepresentationType` becomes `representation_type`.
pub fn accessor(attribute: &str) -> String {
    let name = snake_case(attribute);
    if is_keyword(&name) { name + "_" } else { name }
}

/// The variant of an enumeration value: `SINGLE_SWING_LEFT` becomes `SingleSwingLeft`.
pub fn variant(value: &str) -> String {
    let name = value.to_upper_camel_case();
    if name.starts_with(|c: char| c.is_ascii_digit()) || name == "Self" {
        format!("_{name}")
    } else {
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_valid_rust() {
        assert_eq!(snake_case("CartesianPointList3D"), "cartesian_point_list_3d");
        assert_eq!(accessor("Type"), "type_");
        assert_eq!(variant("SINGLE_SWING_LEFT"), "SingleSwingLeft");
    }
}

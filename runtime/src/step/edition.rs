//! Which of our schemas a file is read with, and whether it is of that very edition.

use crate::Schema;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edition {
    pub schema: Schema,
    /// If it is not, what the difference between editions can explain is no fault of the file.
    pub is_exact: bool,
}

/// The start of a name, the nearest schema, and the suffixes that make it our edition of that.
const VERSIONS: &[(&str, Schema, &[&str])] = &[
    ("IFC2X3", Schema::Ifc2x3, &["", "TC1"]),
    ("IFC2X4", Schema::Ifc4, &[]),
    ("IFC4X1", Schema::Ifc4, &[]),
    ("IFC4X2", Schema::Ifc4x3, &[]),
    ("IFC4X3", Schema::Ifc4x3, &["ADD2"]),
    ("IFC4", Schema::Ifc4, &["", "ADD2", "ADD2TC1"]),
];

impl Edition {
    pub fn of(name: &str) -> Option<Edition> {
        let name = name.trim().to_ascii_uppercase();
        VERSIONS.iter().find_map(|&(version, schema, own_suffixes)| {
            let suffix = name.strip_prefix(version)?;
            if suffix.starts_with(|c: char| c == 'X' || c.is_ascii_digit()) {
                return None;
            }
            let suffix = suffix.replace(['_', ' ', '-'], "");
            let is_exact = schema == Schema::Ifc2x3 || own_suffixes.contains(&suffix.as_str());
            Some(Edition { schema, is_exact })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_with_and_without_suffixes() {
        let of = |name| Edition::of(name).map(|edition| (edition.schema, edition.is_exact));
        assert_eq!(["IFC4", "ifc4add2", "IFC4_ADD2_TC1"].map(of), [Some((Schema::Ifc4, true)); 3]);
        assert_eq!(["IFC4X3", "IFC4X3_RC2", "IFC4X2"].map(of), [Some((Schema::Ifc4x3, false)); 3]);
        assert_eq!(of("IFC4X3ADD2"), Some((Schema::Ifc4x3, true)));
        assert_eq!(["IFC4X4", "IFC40", "IFC2X2"].map(of), [None; 3]);
    }
}

//! Gives each check of a file a title that no other has.

use std::collections::HashMap;

use super::Summary;

/// Namesakes are told apart by what differs between them.
pub(super) fn assign(checks: &mut [Summary]) {
    let qualifiers: [fn(&Summary) -> String; 4] = [
        |summary| summary.check.root().unwrap_or_default().to_owned(),
        |summary| summary.check.entity().to_owned(),
        |summary| summary.check.exchanges().join(", "),
        |summary| summary.level.to_string(),
    ];
    let mut keys: Vec<Vec<String>> =
        checks.iter().map(|one| vec![one.check.name().to_owned()]).collect();
    for qualifier in qualifiers {
        let mut namesakes: HashMap<Vec<String>, Vec<usize>> = HashMap::new();
        for (place, key) in keys.iter().enumerate() {
            namesakes.entry(key.clone()).or_default().push(place);
        }
        for group in namesakes.into_values() {
            let values: Vec<String> =
                group.iter().map(|&place| qualifier(&checks[place])).collect();
            if values.iter().any(|value| *value != values[0]) {
                let named = group.into_iter().zip(values).filter(|(_, value)| !value.is_empty());
                named.for_each(|(place, value)| keys[place].push(value));
            }
        }
    }
    for (summary, key) in checks.iter_mut().zip(keys) {
        summary.title = if key.len() == 1 {
            key.concat()
        } else {
            format!("{} ({})", key[0], key[1..].join(", "))
        };
    }
    make_distinct(checks.iter_mut().map(|summary| &mut summary.title));
}

/// Numbers each name that an earlier one has too.
pub(crate) fn make_distinct<'a>(names: impl Iterator<Item = &'a mut String>) {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for name in names {
        while let Some(count) = counts.get_mut(name.as_str()) {
            *count += 1;
            *name = format!("{name} #{count}");
        }
        counts.insert(name.clone(), 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_never_makes_another_clash() {
        let mut names = ["a", "a #2", "a", "a"].map(String::from);
        make_distinct(names.iter_mut());
        assert_eq!(names, ["a", "a #2", "a #2 #2", "a #3"]);
    }
}

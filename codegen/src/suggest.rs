//! Finds the name that a misspelt one was meant to be.

/// The candidate nearest to `name`, unless none is near.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let name: String = name.to_lowercase().chars().take(200).collect();
    let distance =
        |candidate: &'a str| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate);
    let (distance, nearest) = candidates.into_iter().map(distance).min()?;
    (distance <= name.len().max(3) / 3).then_some(nearest)
}

/// A help line that offers the nearest candidate.
pub(crate) fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    nearest(name, candidates).map(|nearest| format!("did you mean `{nearest}`?"))
}

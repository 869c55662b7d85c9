//! Any bytes open as a model or are refused, and a model that opens can be checked.
#![no_main]

use mvdc_runtime::{Loader, Run};

mod specifications {
    mvdc_runtime::include_checks!("specifications");
}
mod concepts {
    mvdc_runtime::include_checks!("concepts");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(model) = Loader::new().jobs(1).load(bytes) {
        for checks in [&specifications::CHECKS, &concepts::CHECKS] {
            let report =
                Run::new(checks).jobs(1).keep_passes(true).seek_misses(|_| true).check(&model);
            for result in report.checks.iter().flat_map(|check| &check.results) {
                assert!(
                    model
                        .get(result.subject.id)
                        .is_none_or(|instance| !instance.record_text(100).is_empty())
                );
            }
        }
    }
});

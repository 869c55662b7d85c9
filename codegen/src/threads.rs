//! Threads with room for recursion over rules.

use std::{panic, thread};

/// With this much stack, the limits on nesting are reached before its end.
const STACK_SIZE: usize = 32 << 20;

/// Maps each item on a thread of its own, or on this one if the system grants none.
pub(crate) fn each_on_deep_stack<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let work = &work;
    thread::scope(|scope| {
        let start = |item| {
            (
                item,
                thread::Builder::new()
                    .stack_size(STACK_SIZE)
                    .spawn_scoped(scope, move || work(item)),
            )
        };
        let threads: Vec<_> = items.iter().map(start).collect();
        let finish =
            |(item, thread): (&T, std::io::Result<thread::ScopedJoinHandle<'_, R>>)| match thread {
                Ok(thread) => thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
                Err(_) => work(item),
            };
        threads.into_iter().map(finish).collect()
    })
}

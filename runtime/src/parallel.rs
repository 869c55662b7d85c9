//! Work on several threads, without a pool that would outlive the call.

use std::num::NonZeroUsize;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{panic, thread};

/// `requested`, or one thread per core for 0.
pub(crate) fn thread_count(requested: usize) -> usize {
    match requested {
        0 => thread::available_parallelism().map_or(1, NonZeroUsize::get),
        _ => requested,
    }
}

/// Locks data that stays consistent whatever another thread did with it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Maps tasks on up to `threads` threads, and returns the results in the order of the tasks.
pub(crate) fn map<T, R: Send>(
    threads: usize,
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    map_with(threads, tasks, || (), |(), task| work(task))
}

/// Like [`map`], with state that each thread keeps between its tasks.
pub(crate) fn map_with<T, S, R: Send>(
    threads: usize,
    tasks: impl ExactSizeIterator<Item = T> + Send,
    new_state: impl Fn() -> S + Sync,
    work: impl Fn(&S, T) -> R + Sync,
) -> Vec<R> {
    let threads = threads.min(tasks.len());
    let queue = Mutex::new(tasks.enumerate());
    let worker = || {
        let state = new_state();
        let claimed = std::iter::from_fn(|| lock(&queue).next());
        claimed.map(|(number, task)| (number, work(&state, task))).collect::<Vec<_>>()
    };
    let mut results = thread::scope(|scope| {
        // If the system grants no thread, this one does all the work.
        let helpers: Vec<_> = (1..threads)
            .map_while(|_| thread::Builder::new().spawn_scoped(scope, worker).ok())
            .collect();
        let mut results = worker();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        results
    });
    results.sort_by_key(|&(number, _)| number);
    results.into_iter().map(|(_, result)| result).collect()
}

//! Work shared out among all cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// As much as the main thread has, so that no answer is read differently here.
const STACK: usize = 8 << 20;

/// The results in the order of `items`. Each thread gets a worker of its own from `hire`.
pub fn map<T: Sync, R: Send, W: Fn(&T) -> R>(items: &[T], hire: impl Fn() -> W + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work = || {
        let (worker, turns) = (hire(), std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)));
        Vec::from_iter(turns.map_while(|at| Some((at, worker(items.get(at)?)))))
    };
    let mut all = thread::scope(|scope| {
        let others = (1..thread::available_parallelism().map_or(1, usize::from)).take(items.len());
        let others = Vec::from_iter(
            others.filter_map(|_| thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work).ok()),
        );
        let done_here = work();
        let joined =
            others.into_iter().flat_map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        Vec::from_iter(joined.chain(done_here))
    });
    all.sort_by_key(|numbered| numbered.0);
    all.into_iter().map(|numbered| numbered.1).collect()
}

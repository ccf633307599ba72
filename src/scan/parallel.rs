//! Work on several threads, with the results in order and a bounded number of them in memory.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::{Mutex, mpsc};
use std::thread;

/// Gives `sink` the result of `work` for each item, in the items' order, and stops at its first error.
///
/// The calling thread draws the items and runs `sink` while `jobs` others work, at most `ahead` items before it.
pub fn for_each_in_order<T: Send, R: Send, E>(
    mut items: impl Iterator<Item = T>,
    jobs: NonZeroUsize,
    ahead: usize,
    work: impl Fn(T) -> R + Sync,
    mut sink: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let (queue, tasks) = mpsc::channel::<(T, mpsc::SyncSender<R>)>();
    let tasks = Mutex::new(tasks);
    let next_task = || tasks.lock().ok()?.recv().ok();
    let worker = || {
        while let Some((item, reply)) = next_task() {
            if reply.send(work(item)).is_err() {
                break;
            }
        }
    };
    thread::scope(|scope| {
        // The workers end when the queue is dropped, which must come before the scope waits for them.
        let queue = queue;
        let wanted = if jobs.get() == 1 { 0 } else { jobs.get() };
        let started = (0..wanted).map_while(|_| thread::Builder::new().spawn_scoped(scope, worker).ok()).count();
        if started == 0 {
            return items.try_for_each(|item| sink(work(item)));
        }
        let (mut items, mut pending) = (items.fuse(), VecDeque::new());
        loop {
            for item in items.by_ref().take(ahead.max(started) - pending.len()) {
                let (reply, result) = mpsc::sync_channel(1);
                pending.extend(queue.send((item, reply)).ok().map(|()| result));
            }
            // A reply is lost only if its worker panicked, which the scope passes on.
            let Some(Ok(result)) = pending.pop_front().map(|result| result.recv()) else { return Ok(()) };
            sink(result)?;
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    #[test]
    fn results_keep_their_order_and_an_error_stops_an_endless_source() {
        for jobs in [1, 2, 7].map(|jobs| NonZeroUsize::new(jobs).unwrap()) {
            let (drawn, mut seen) = (Cell::new(0), Vec::new());
            let sink = |square| {
                seen.push(square);
                if seen.len() == 500 { Err("enough") } else { Ok(()) }
            };
            let items = (0_u64..).inspect(|_| drawn.set(drawn.get() + 1));
            assert_eq!(for_each_in_order(items, jobs, 16, |n| n * n, sink), Err("enough"));
            assert!(seen.into_iter().eq((0..500).map(|n| n * n)));
            assert!(drawn.get() < 500 + 16);
        }
    }
}

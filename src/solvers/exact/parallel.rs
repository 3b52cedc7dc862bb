//! The one place where the engine meets threads.

/// Runs `task` on each item: on the current rayon pool if there are several, and in wasm in turn.
pub fn for_each<T: Send>(items: &mut [T], task: impl Fn(&mut T) + Sync + Send) {
    #[cfg(not(target_arch = "wasm32"))]
    if items.len() > 1 {
        use rayon::prelude::*;
        return items.par_iter_mut().for_each(task);
    }
    items.iter_mut().for_each(task);
}

/// The same, but in turn if the engine is to keep only one thread busy.
pub fn for_each_on<T: Send>(threads: usize, items: &mut [T], task: impl Fn(&mut T) + Sync + Send) {
    items.chunks_mut(threads).for_each(|abreast| for_each(abreast, &task));
}

/// Runs two tasks: side by side on the current rayon pool, and in wasm in turn.
pub fn join(first: impl FnOnce() + Send, second: impl FnOnce() + Send) {
    #[cfg(not(target_arch = "wasm32"))]
    rayon::join(first, second);
    #[cfg(target_arch = "wasm32")]
    {
        first();
        second();
    }
}

/// The same, but in turn if the engine is to keep only one thread busy.
pub fn join_on(threads: usize, first: impl FnOnce() + Send, second: impl FnOnce() + Send) {
    if threads > 1 {
        return join(first, second);
    }
    first();
    second();
}

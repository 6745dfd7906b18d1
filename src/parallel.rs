//! Work on all cores, without waking them for a small job.

use std::io::Write;

use rayon::prelude::*;

use crate::error::Result;

/// Maps `items` in order. One item is done on the spot, so a small input never starts a thread.
pub(crate) fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    if items.len() < 2 {
        return items.into_iter().map(work).collect();
    }
    items.into_par_iter().with_max_len(1).map(work).collect()
}

/// [`map`] if there are many rows to work on, and else on this thread.
pub(crate) fn map_rows<T: Send, U: Send>(rows: usize, items: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    if rows < 4096 { items.into_iter().map(work).collect() } else { map(items, work) }
}

/// Groups small items, in order, so that each group weighs `enough` to be worth a thread.
pub(crate) fn bundled<T>(items: Vec<T>, weight: impl Fn(&T) -> usize, enough: usize) -> Vec<Vec<T>> {
    let (mut bundles, mut bundle, mut total) = (Vec::new(), Vec::new(), 0);
    for item in items {
        total += weight(&item);
        bundle.push(item);
        if total >= enough {
            bundles.push(std::mem::take(&mut bundle));
            total = 0;
        }
    }
    bundles.extend((!bundle.is_empty()).then_some(bundle));
    bundles
}

/// Renders `pieces` on all cores and hands the results to `emit` in order, on this thread.
///
/// While one batch is handed over the next is rendered, and the buffers are reused, so the memory
/// that this takes does not grow with the output.
pub(crate) fn render_in_order<T: Sync>(
    pieces: &[T],
    render: impl Fn(&T, &mut Vec<u8>) -> Result<()> + Sync,
    mut emit: impl FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    const WORTH_THREADS: usize = 4;
    if pieces.len() < WORTH_THREADS || rayon::current_num_threads() == 1 {
        let mut buffer = Vec::new();
        return pieces.iter().try_for_each(|piece| {
            buffer.clear();
            render(piece, &mut buffer)?;
            emit(&buffer)
        });
    }
    let batch_size = 4 * rayon::current_num_threads();
    let slots = || (0..batch_size).map(|_| (Vec::new(), Ok(()))).collect::<Vec<(Vec<u8>, Result<()>)>>();
    let (mut filling, mut filled) = (slots(), slots());
    let mut ready = 0;
    for batch in pieces.chunks(batch_size).chain([&[][..]]) {
        rayon::in_place_scope(|scope| {
            for (piece, (buffer, outcome)) in batch.iter().zip(&mut filling) {
                let render = &render;
                scope.spawn(move |_| {
                    buffer.clear();
                    *outcome = render(piece, buffer);
                });
            }
            filled[..ready].iter().try_for_each(|(buffer, outcome)| outcome.clone().and_then(|()| emit(buffer)))
        })?;
        std::mem::swap(&mut filling, &mut filled);
        ready = batch.len();
    }
    Ok(())
}

/// [`render_in_order`], straight into `out`.
pub(crate) fn write_in_order<T: Sync>(
    pieces: &[T],
    render: impl Fn(&T, &mut Vec<u8>) -> Result<()> + Sync,
    out: &mut impl Write,
) -> Result<()> {
    render_in_order(pieces, render, |bytes| Ok(out.write_all(bytes)?))
}

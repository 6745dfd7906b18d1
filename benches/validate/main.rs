//! Benchmarks of `validate`.

fn main() {}

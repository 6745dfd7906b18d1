//! Benchmarks of `increment`.

fn main() {}

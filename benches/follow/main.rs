//! Benchmarks of `follow`.

fn main() {}

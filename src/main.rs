//! The `alg` command.

fn main() {}

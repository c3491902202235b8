# A bound is checked at the declaration.
fn unused<R: Ring>(a: R, b: R) -> R { a % b }

## The modulus of every check value.
let M = 1000003

## A repeatable pseudo-random integer of 30 bits.
fn scramble(i: Z) -> Z { (i^3*7919 + i*i*104729 + 12345) % 1000000007 * (i + 31337) % 998244353 }

## A square matrix of those.
fn scrambled_matrix<R: Ring>(ring R, n: Z) -> Matrix(R) {
    matrix([[R(scramble(n*i + j)) for j in 0..n] for i in 0..n])
}

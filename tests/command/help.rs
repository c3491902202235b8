//! `alg doc`, `--help` and completions.

use crate::alg;

#[test]
fn every_kind_of_name_has_help() {
    alg(&["doc", "xgcd"]).says(0, &["xgcd", "Euclidean", "#=>"]);
    alg(&["doc", "GF"]).says(0, &["GF(q, a)", "#=>"]);
    alg(&["doc", "integers"]).says(0, &["use integers", "integers.gcd_lehmer("]);
    alg(&["doc", "gcd_lehmer"]).says(0, &["integers.gcd_lehmer(", "gaussian.gcd_lehmer(", "#=>"]);
    alg(&["doc", "--source", "integers.gcd_lehmer"]).says(0, &["## ", "fn gcd_lehmer("]);
    alg(&["doc"]).says(0, &["xgcd", "Zmod", "gcd_lehmer"]);
}

#[test]
fn near_misses_are_suggested() {
    alg(&["doc", "factorail"]).fails(2, &["`factorial`"]);
    alg(&["doc", "isprime"]).fails(2, &["`is_prime`"]);
    alg(&["doc", "--source", "gcd"]).fails(2, &["built in"]);
}

#[test]
fn the_command_describes_itself() {
    alg(&["--version"]).prints(concat!("alg ", env!("CARGO_PKG_VERSION"), "\n"));
    alg(&["--help"]).says(0, &["Examples:", "--max-memory"]);
    for shell in ["bash", "zsh", "fish"] {
        alg(&["completions", shell]).says(0, &["disasm", "bless"]);
    }
}

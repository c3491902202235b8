//! Feeds any bytes to the lexer, parser, formatter, checker, compiler and `parse`.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| alg::fuzz::text(bytes));

//! The `alg` command.

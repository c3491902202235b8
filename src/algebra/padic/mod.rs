//! p-adic numbers and integers.

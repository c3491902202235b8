//! A ring that counts its operations.

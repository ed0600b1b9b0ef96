//! Proofs of chapter 8.

//! Proofs of chapter 9.

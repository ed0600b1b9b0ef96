//! Proofs of chapter 7.

//! Proofs of chapter 5.

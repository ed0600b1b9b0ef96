//! Proofs of chapter 10.

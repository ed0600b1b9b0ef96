//! Proofs of chapter 1.

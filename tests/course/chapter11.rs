//! Proofs of chapter 11.

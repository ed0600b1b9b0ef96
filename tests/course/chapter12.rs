//! Proofs of chapter 12.

//! Proofs of chapter 6.

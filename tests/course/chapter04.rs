//! Proofs of chapter 4.

//! Proofs of chapter 3.

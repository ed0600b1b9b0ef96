//! Proofs of chapter 2.

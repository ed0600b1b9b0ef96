//! Proofs of chapter 13.

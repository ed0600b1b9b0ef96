//! Proofs of chapter 12.

mod air_and_shadow;
mod deferred;
mod materials;
mod mirrors;

//! The speed tricks that change no pixel. `output.shortcuts` switches them off.

pub mod area;
pub mod edges;
pub mod portions;
pub mod search;
pub mod sieve;

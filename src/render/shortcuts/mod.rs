//! Every speed trick. None changes a pixel, and `output.shortcuts` switches them all off.

pub mod area;
pub mod edges;
pub mod portions;
pub mod search;
pub mod sieve;

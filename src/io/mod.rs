//! The edge of the program: bytes, text and images in and out, and the words for what went wrong.

pub mod comparison;
pub mod drawing;
pub mod file;
pub mod fonts;
pub mod gif;
pub mod html;
pub mod image;
pub mod lettering;
pub mod memory;
pub mod mistake;
pub mod palette;
pub mod path;
pub mod terminal;
pub mod text;

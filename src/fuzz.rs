//! The ways in for `tests/fuzz`. Each takes any bytes, and may refuse them but never panic.

use crate::io::text;
use crate::look::{Catalog, Look, Origin};
use crate::{lesson, mesh, shader};
use std::path::Path;
use std::sync::{Arc, LazyLock};

static CATALOG: LazyLock<Arc<Catalog>> =
    LazyLock::new(|| Catalog::open(None).expect("the built-in shaders are sound"));

/// An OBJ, unless the bytes say that they are in another format.
pub fn model(bytes: &[u8]) {
    mesh::promises::assert_kept(&mesh::load_bytes(bytes, "fuzzed.obj", None));
    mesh::promises::assert_kept(&mesh::load_bytes(bytes, "fuzzed.obj", Some("0")));
}

pub fn shader(bytes: &[u8]) {
    shader::promises::hold(&text::decode(bytes));
}

/// A look that is accepted must be the same after it is saved and read again.
pub fn look(bytes: &[u8]) {
    let origin = Origin { name: "fuzzed.toml", first_line: 1, folder: Path::new("") };
    let saved = |text: &str| {
        let mut look = Look::blank(&CATALOG);
        look.apply(text, &origin).map(|()| look.to_toml(origin.folder))
    };
    if let Ok(first) = saved(&text::decode(bytes)) {
        assert_eq!(saved(&first).expect("a saved look can be read"), first);
    }
}

pub fn lesson(bytes: &[u8]) {
    lesson::promises::hold(&text::decode(bytes), &CATALOG);
}

//! Lessons as static HTML that needs no network and runs no script.

mod blocks;
mod page;

use super::{Art, Block, Figure, Lesson};
use crate::io::{self, file, html};
use crate::look::Catalog;
use anyhow::Result;
use std::path::Path;
use std::sync::Arc;

const PICTURES: &str = "pictures";

pub struct Handout<'a> {
    pub lessons: &'a [Lesson],
    pub catalog: &'a Arc<Catalog>,
    pub picture_size: [u32; 2],
}

impl Handout<'_> {
    /// Makes the folder, and those inside it.
    pub fn prepare(folder: &Path) -> Result<()> {
        file::make_folder(&folder.join(PICTURES))
    }

    /// Where the pages expect a step's picture, which is the caller's to draw.
    pub fn picture(&self, lesson: usize, step: usize) -> String {
        format!("{PICTURES}/{}-{}.png", self.stem(lesson), step + 1)
    }

    /// Writes all but the steps' pictures. The contents come last, once all they lead to is there.
    pub fn write(&self, folder: &Path) -> Result<()> {
        html::write_style(folder)?;
        for (index, lesson) in self.lessons.iter().enumerate() {
            for figure in lesson.blocks().flat_map(Block::figures) {
                let path = folder.join(self.figure(index, figure));
                match figure.load(&lesson.home)? {
                    // Written anew, with its text as outlines: no script survives, and no font is needed.
                    Art::Drawing(tree) => {
                        let options = resvg::usvg::WriteOptions {
                            coordinates_precision: 3,
                            ..Default::default()
                        };
                        file::write(&path, tree.to_string(&options).as_bytes())?;
                    }
                    Art::Image(image) => io::image::write_png(&path, &image)?,
                }
            }
            file::write(&folder.join(self.page(index)), page::lesson(self, index)?.as_bytes())?;
        }
        file::write(&folder.join(page::WHOLE), page::whole(self)?.as_bytes())?;
        file::write(&folder.join(page::CONTENTS), page::contents(self).as_bytes())
    }

    /// Safe in an address, and no two lessons share it.
    fn stem(&self, index: usize) -> String {
        let plain = |index: usize| {
            let lesson = &self.lessons[index];
            let name = lesson.name.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
            format!("{:02}-{name}", lesson.number(index))
        };
        let is_taken = (0..index).any(|other| plain(other).eq_ignore_ascii_case(&plain(index)));
        if is_taken { format!("{}_{index}", plain(index)) } else { plain(index) }
    }

    fn page(&self, lesson: usize) -> String {
        self.stem(lesson) + ".html"
    }

    fn figure(&self, lesson: usize, figure: &Figure) -> String {
        let mut figures = self.lessons[lesson].blocks().flat_map(Block::figures);
        let number = 1 + figures.position(|other| other.path == figure.path).unwrap_or_default();
        let ending = if figure.is_drawing() { "svg" } else { "png" };
        format!("{PICTURES}/{}-figure-{number}.{ending}", self.stem(lesson))
    }
}

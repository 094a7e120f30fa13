//! The pages: the contents, one for each lesson, and the whole course for printing.

use super::Handout;
use super::blocks::{Writer, id};
use crate::io::html::{document, escape};
use crate::lesson::block::plain;
use crate::lesson::{Block, Position, Setup};
use anyhow::Result;

pub const CONTENTS: &str = "index.html";
pub const WHOLE: &str = "course.html";

fn picture(handout: &Handout, lesson: usize, step: usize, description: &str) -> String {
    let ([width, height], file) = (handout.picture_size, handout.picture(lesson, step));
    let description = escape(description);
    format!("<img src=\"{file}\" width=\"{width}\" height=\"{height}\" alt=\"{description}\">")
}

const COURSE: &str = "Pictures that look drawn";

pub fn contents(handout: &Handout) -> String {
    let mut cards = String::new();
    for (index, lesson) in handout.lessons.iter().enumerate() {
        let summary = match lesson.summary.first() {
            Some(Block::Paragraph(spans)) => escape(&plain(spans)),
            _ => String::new(),
        };
        cards += &format!(
            "<li><a href=\"{}\">{}<h2><b>{}</b> {}</h2></a><p>{summary}</p></li>\n",
            handout.page(index),
            picture(handout, index, 0, ""),
            lesson.number(index),
            escape(&lesson.title),
        );
    }
    let body = format!(
        "<header><p class=\"label\">inkpot</p><h1>{COURSE}</h1><div class=\"summary\">\
         <p>Lessons in non-photorealistic rendering. <code>inkpot lesson</code> shows each step live, \
         beside the GLSL that draws it. To print, take <a href=\"{WHOLE}\">all on one page</a>.</p>\
         </div></header>\n<main><ol class=\"contents\">\n{cards}</ol></main>\n"
    );
    document(COURSE, &body)
}

pub fn lesson(handout: &Handout, index: usize) -> Result<String> {
    let neighbour = |index: Option<usize>, relation: &str| match index
        .filter(|&index| index < handout.lessons.len())
    {
        Some(index) => {
            let (page, title) = (handout.page(index), escape(&handout.lessons[index].title));
            format!("<a rel=\"{relation}\" href=\"{page}\">{title}</a>")
        }
        None => "<span></span>".into(),
    };
    let (before, after) =
        (neighbour(index.checked_sub(1), "prev"), neighbour(Some(index + 1), "next"));
    let ways = format!("<nav>{before}<a href=\"{CONTENTS}\">Contents</a>{after}</nav>\n");
    let article = article(&Writer { handout, lesson: index, one_page: false })?;
    Ok(document(&handout.lessons[index].title, &format!("{ways}<main>\n{article}</main>\n{ways}")))
}

pub fn whole(handout: &Handout) -> Result<String> {
    let articles = (0..handout.lessons.len())
        .map(|lesson| article(&Writer { handout, lesson, one_page: true }));
    let articles: String = articles.collect::<Result<_>>()?;
    let ways = format!("<nav><span></span><a href=\"{CONTENTS}\">Contents</a></nav>");
    Ok(document(COURSE, &format!("{ways}\n<main>\n{articles}</main>\n")))
}

fn article(writer: &Writer) -> Result<String> {
    let (handout, index) = (writer.handout, writer.lesson);
    let lesson = &handout.lessons[index];
    let mut html = format!(
        "<article id=\"{}\">\n<header><p class=\"label\">Lesson {}</p><h1>{}</h1>\n\
         <div class=\"summary\">{}</div></header>\n",
        id(Position { lesson: index, step: 0 }),
        lesson.number(index),
        writer.spans(&lesson.heading),
        writer.blocks(&lesson.summary),
    );
    for (number, step) in lesson.steps.iter().enumerate() {
        let (code, text): (Vec<_>, Vec<_>) =
            step.blocks.iter().partition(|b| b.excerpt().is_some());
        let description = step.picture.as_ref().map_or(&step.title, |picture| &picture.description);
        let id = id(Position { lesson: index, step: number });
        html += &format!(
            "<section{}>\n<h2><b>{}.{}</b> {}</h2>\n\
             <figure class=\"picture\">{}<figcaption>{}</figcaption></figure>\n\
             <div class=\"text\">\n{}</div>\n<div class=\"code\">{}</div>\n</section>\n",
            if number > 0 { format!(" id=\"{id}\"") } else { String::new() },
            lesson.number(index),
            number + 1,
            writer.spans(&step.heading),
            picture(handout, index, number, description),
            escape(&caption(&lesson.setup(step, handout.catalog)?)),
            writer.blocks(text)
                + &step.exercise.iter().map(|it| writer.exercise(it)).collect::<String>(),
            writer.blocks(code)
                + &step.exercise.iter().map(|it| writer.starter(it, step)).collect::<String>(),
        );
    }
    Ok(html + "</article>\n")
}

/// What the picture is of: the model, and the techniques or the probe.
fn caption(Setup { look, model, .. }: &Setup) -> String {
    let shown = match &look.probe {
        Some(probe) => {
            format!(
                "the value of {}, from {} (dark) to {} (bright)",
                probe.name, probe.range[0], probe.range[1]
            )
        }
        None => crate::shader::Slot::ALL.map(|slot| look.chosen(slot)).concat().join(" + "),
    };
    format!("{}: {shown}", model.name())
}

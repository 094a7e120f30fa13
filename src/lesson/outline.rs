//! Sorts a file's headings, directives and blocks into a lesson's steps.

use super::block::plain;
use super::directive::Directive;
use super::markdown::{Kind, Part};
use super::{Block, Exercise, Home, Lesson, Span, Step, course};
use anyhow::{Result, bail, ensure};
use pulldown_cmark::HeadingLevel;

pub fn lesson(parts: Vec<Part>, home: Home) -> Result<Lesson> {
    ensure!(!parts.is_empty(), "{}: the lesson is empty", home.place(1));
    let (mut title, mut teaches, mut teaches_line) = (None, Vec::new(), 1);
    let mut opening = Step { line: 1, ..Step::default() };
    let mut steps: Vec<Step> = Vec::new();
    let mut parts = parts.into_iter().peekable();
    while let Some(Part { kind, lines }) = parts.next() {
        let line = lines.start + 1;
        let is_opening = steps.is_empty();
        let step = steps.last_mut().unwrap_or(&mut opening);
        match kind {
            Kind::Title(HeadingLevel::H1, text) if is_opening && title.is_none() => {
                title = Some(text)
            }
            Kind::Title(_, heading) => {
                steps.push(Step { title: plain(&heading), heading, line, ..Step::default() })
            }
            Kind::Directive(Directive::Exercise(block)) => ensure!(
                step.exercise.replace(Exercise::read(&block, line, &home)?).is_none(),
                "{}: a step has one exercise; start the next step with a ## heading",
                home.place(line)
            ),
            Kind::Directive(Directive::Teaches(names)) => {
                teaches.extend(names);
                teaches_line = line;
            }
            Kind::Directive(Directive::Settings(settings)) => ensure!(
                step.settings.replace(settings).is_none(),
                "{}: a step has one settings block; start the next step with a ## heading",
                home.place(line)
            ),
            Kind::Directive(Directive::Excerpt(mut excerpt)) => {
                excerpt.fenced = lines.end..lines.end;
                let is_copy = |part: &Part| matches!(part.kind, Kind::Block(Block::Code { is_glsl, .. }) if is_glsl != excerpt.is_rust());
                if let Some(Part { kind: Kind::Block(Block::Code { text, .. }), lines }) =
                    parts.next_if(is_copy)
                {
                    // A refresh replaces the copy, which must not have swallowed the steps after it.
                    let is_open = text.contains("\n## ") || text.contains("```");
                    ensure!(
                        !is_open,
                        "{}: this ``` has no ``` to end it",
                        home.place(lines.start + 1)
                    );
                    (excerpt.copy, excerpt.fenced) = (text, lines);
                }
                step.blocks.push(Block::Excerpt(excerpt));
            }
            Kind::Block(Block::Figure(figure))
                if figure.is_step_picture() && step.picture.is_none() =>
            {
                step.picture = Some(figure);
            }
            Kind::Block(block) => step.blocks.push(block),
        }
    }
    let name = course::name_of(home.path());
    let heading = title.unwrap_or_else(|| vec![Span { text: name.clone(), ..Span::default() }]);
    let title = plain(&heading);
    if steps.is_empty() {
        steps.push(Step {
            title: title.clone(),
            heading: heading.clone(),
            ..std::mem::take(&mut opening)
        });
    }
    if let Some(exercise) = opening.exercise {
        bail!(
            "{}: an exercise belongs to a step; put it under a ## heading",
            home.place(exercise.line)
        );
    }
    steps.iter_mut().for_each(quote_starter);
    let (summary, base, number) =
        (opening.blocks, opening.settings, course::number_of(home.path()));
    Ok(Lesson { name, number, title, heading, teaches, summary, steps, home, teaches_line, base })
}

/// An exercise's step may quote a file that only its starter has.
fn quote_starter(step: &mut Step) {
    for block in &mut step.blocks {
        if let (Block::Excerpt(excerpt), Some(exercise)) = (block, &step.exercise) {
            excerpt.starter = exercise.starter.get(&excerpt.file).cloned();
        }
    }
}

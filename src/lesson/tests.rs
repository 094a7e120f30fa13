//! The parser, from text to steps. tests/course.rs has the commands and the course itself.

use super::*;
use crate::look::{Catalog, keys};
use crate::mesh::Source;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn parse(text: &str) -> Lesson {
    Lesson::parse(text, Home::File("07-own.md".into())).unwrap()
}

fn words(text: &str) -> Span {
    Span { text: text.into(), ..Span::default() }
}

#[test]
fn plain_markdown_is_one_step() {
    let lesson = parse("Just *a* line.\n");
    let spans = vec![words("Just "), Span { emphasis: true, ..words("a") }, words(" line.")];
    assert_eq!((&*lesson.name, &*lesson.steps[0].title, lesson.steps.len()), ("own", "own", 1));
    assert_eq!(lesson.steps[0].blocks, [Block::Paragraph(spans)]);
}

#[test]
fn reads_each_kind_of_block() {
    let text = "---\nauthor: x\n---\n# T\n## S\n3. a\n   - b\n\n|h|\n|-|\n|c|\n\n\
                ```formula\nx\n```\n<!-- settings are to come -->\nsee ![d](my%20d.svg)\n";
    let paragraph = |text| Block::Paragraph(vec![words(text)]);
    let inner = Block::List { first: None, items: vec![vec![paragraph("b")]] };
    let expected = [
        Block::List { first: Some(3), items: vec![vec![paragraph("a"), inner]] },
        Block::Table(vec![vec![vec![words("h")]], vec![vec![words("c")]]]),
        Block::Formula("x\n".into()),
        paragraph("see "),
        Block::Figure(Figure { path: "my d.svg".into(), description: "d".into(), line: 17 }),
    ];
    assert_eq!(parse(text).steps[0].blocks, expected);
}

#[test]
fn a_step_starts_from_the_base_unless_it_names_a_look() {
    let lesson = parse(
        "<!-- settings\nmodel = 'knot'\ncamera.fov = 77\nprobe = 'band'\n-->\n\
         ## a\n<!-- settings raster = true -->\n## b\n## c\n<!-- settings look = 'blank' -->",
    );
    let catalog = Catalog::open(None).unwrap();
    let read = |step| {
        let Setup { look, model, .. } = lesson.setup(step, &catalog).unwrap();
        assert_eq!(model, Source::BuiltIn("knot"));
        (look.get(keys::FOV), look.get(keys::RASTER), look.probe.is_some())
    };
    let found: Vec<_> = lesson.steps.iter().map(read).collect();
    assert_eq!(found, [(77.0, true, true), (77.0, false, true), (35.0, false, false)]);
}

#[test]
fn a_link_finds_its_step() {
    let lessons = [parse("## One\n## The flaw: it's `bad`\n")];
    let target = |address| Link::to(address).and_then(|link| link.target(&lessons, 0));
    assert_eq!(target("07-own.md#the-flaw-its-bad"), Some(Position { lesson: 0, step: 1 }));
    assert_eq!(target("#one"), Some(Position::default()));
    assert_eq!(target("08-other.md"), None);
}

/// The blocks of a text with no heading.
fn blocks(text: &str) -> Vec<Block> {
    parse(text).steps.remove(0).blocks
}

#[test]
fn the_formulas_of_a_course_report_are_set() {
    for latex in [
        r"\frac{a}{b} + \sqrt[3]{x_1^2}",
        r"\sum_{i=0}^{8} \hat{n} \cdot \mathbf{v} + \boldsymbol\theta \Omega",
        r"\begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix}",
        r"x = 1 \text{ if Dürer, иначе} \tag{3}",
        "\na\n=\n- b\n\n+ c\n",
    ] {
        let found = blocks(&format!("$${latex}$$\n"));
        assert!(
            matches!(&found[..], [Block::Math(math)] if math.svg("").contains("<path")),
            "{latex}: {found:?}"
        );
    }
    let Block::Paragraph(spans) = &blocks(r"a $\frac{x_1}{y_*}$, *b*")[0] else { panic!() };
    let math = spans[1].math.as_ref().unwrap();
    assert!(math.depth > 0.2 && math.size[1] > 1.0 && spans[2].text == ", ", "{spans:?}");
}

#[test]
fn a_price_and_what_cannot_be_set_stay_as_they_are() {
    let deep = format!("${}x{}$", "{".repeat(900), "}".repeat(900));
    for text in [
        "$5 or $10",
        "$5-$10, or US$3",
        r"$\nosuch{a_b}_c$",
        r"$$\frac{a}$$",
        r"$\rule{999em}{1em}$",
        r"$\def\a{\a\a}\a$",
        &deep,
    ] {
        let Block::Paragraph(spans) = &blocks(text)[0] else { panic!("{text}") };
        assert!(
            spans.iter().all(|span| span.math.is_none()) && block::plain(spans) == text,
            "{spans:?}"
        );
    }
    assert_eq!(
        blocks("```\n$$\na\n$$\n```"),
        [Block::Code { text: "$$\na\n$$\n".into(), is_glsl: false }]
    );
}

fn lesson_like() -> impl Strategy<Value = String> {
    let pieces = "\n|\n\n|# |## é|- |> |1. |    |*|**|`|```|```glsl\n|```formula\n|![|[|](a.svg)|\
        ](b.md#c)|<!--|-->|<b>|---\n|word|$|$$|\\frac|<!-- exercise\nname = |**Answer**|<!-- settings\n|look = |model = |probe = |\"ink\"|\
        probe_range = [0, 1]|toon.bands = 99|[model]|.x|<!-- teaches: toon -->|<!-- version: 1 -->|\
        \n<!-- excerpt: shading/toon.glsl from \"vec3 shade\" to \"}\" -->\n|\
        \n<!-- excerpt: shading/toon.glsl from \"return\" -->";
    let pieces: Vec<&str> = pieces.split('|').chain(["|", "|a|\n|-|\n"]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..30).prop_map(|pieces| pieces.concat())
}

#[test]
fn any_text_keeps_the_promises() {
    let catalog = Catalog::open(None).unwrap();
    let config = Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    };
    proptest!(config, |(text in lesson_like())| promises::hold(&text, &catalog));
}

//! The marks of a class, as a spreadsheet and as a page.

use super::{Judge, Mark};
use crate::io::file;
use crate::io::html::{self, escape};
use anyhow::Result;
use std::path::Path;

pub struct Marks<'a> {
    pub exercises: &'a [&'a str],
    /// Each submission's name, with a mark for each exercise.
    pub rows: Vec<(String, Vec<Mark>)>,
}

impl Marks<'_> {
    /// These two name pictures inside the folder of the marks. `exercise` is an index.
    pub fn wanted(exercise: usize, case: usize) -> String {
        format!("pictures/wanted-{exercise}-{case}.png")
    }

    pub fn drawn(submission: usize, exercise: usize) -> [String; 2] {
        ["answer", "difference"].map(|what| format!("pictures/{submission}-{exercise}-{what}.png"))
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        html::write_style(folder)?;
        let submissions: String =
            (0..self.rows.len()).map(|index| self.submission(index)).collect();
        let body = format!(
            "<header><p class=\"label\">inkpot</p><h1>Marks</h1></header>\n<main>\n{}{submissions}</main>\n",
            self.table()
        );
        file::write(&folder.join("index.html"), html::document("Marks", &body).as_bytes())?;
        file::write(&folder.join("grades.csv"), self.spreadsheet().as_bytes())
    }

    fn spreadsheet(&self) -> String {
        let row = |(name, marks): &(String, Vec<Mark>)| {
            marks.iter().fold(cell(name), |row, mark| format!("{row},{}", u8::from(mark.passed)))
                + "\n"
        };
        format!(
            "submission,{}\n{}",
            self.exercises.join(","),
            self.rows.iter().map(row).collect::<String>()
        )
    }

    fn table(&self) -> String {
        let head: String =
            self.exercises.iter().map(|name| format!("<th>{}</th>", escape(name))).collect();
        let mut html = format!(
            "<table class=\"marks\"><thead><tr><th>submission</th>{head}<th>passed</th></tr></thead><tbody>\n"
        );
        for (row, (name, marks)) in self.rows.iter().enumerate() {
            html += &format!("<tr><th>{}</th>", escape(name));
            for (column, mark) in marks.iter().enumerate() {
                let (class, sign) = look_of(mark);
                html += &format!(
                    "<td class=\"{class}\"><a href=\"#answer-{row}-{column}\">{sign}</a></td>"
                );
            }
            html += &format!("<td>{}</td></tr>\n", marks.iter().filter(|mark| mark.passed).count());
        }
        html + "</tbody></table>\n"
    }

    fn submission(&self, row: usize) -> String {
        let ((name, marks), [width, height]) = (&self.rows[row], Judge::SIZE);
        let answer = |(column, mark): (usize, &Mark)| {
            let figure = |(file, caption): (String, &str)| {
                format!(
                    "<figure><a href=\"{file}\"><img src=\"{file}\" width=\"{width}\" height=\"{height}\" \
                     alt=\"{caption}\"></a><figcaption>{caption}</figcaption></figure>"
                )
            };
            let [drawn, difference] = Marks::drawn(row, column);
            let files = mark.case.map(|case| [drawn, Marks::wanted(column, case), difference]);
            let figures: String = files
                .into_iter()
                .flatten()
                .zip(["answer", "wanted", "difference"])
                .map(figure)
                .collect();
            let ((class, sign), reason) =
                (look_of(mark), escape(mark.reason.as_deref().unwrap_or("passed")));
            format!(
                "<div class=\"answer\" id=\"answer-{row}-{column}\"><h3 class=\"{class}\">{sign} {}</h3>\
                 <div>{figures}</div><p>{reason}</p></div>\n",
                escape(&mark.name)
            )
        };
        let answers: String = marks.iter().enumerate().map(answer).collect();
        format!(
            "<section class=\"submission\"><h2>{}</h2><div class=\"answers\">\n{answers}</div></section>\n",
            escape(name)
        )
    }
}

fn look_of(mark: &Mark) -> (&'static str, char) {
    if mark.passed { ("passed", '✓') } else { ("failed", '✗') }
}

/// A spreadsheet would run what starts like a formula, unless an apostrophe stands before it.
fn cell(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = if is_formula { format!("'{text}") } else { text.into() };
    if text.contains([',', ';', '"', '\t', '\r', '\n']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

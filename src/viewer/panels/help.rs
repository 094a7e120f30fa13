//! The keys, on one card.

use crate::viewer::keys;
use crate::viewer::kit::{Face, Kit, Rect, theme};

type Section = (&'static str, &'static [(&'static str, &'static str)]);

const COLUMNS: [&[Section]; 2] = [
    &[
        (
            "The picture",
            &[
                ("R", "raster on, off"),
                ("I", "inking on, off"),
                ("M", "next model"),
                ("L", "next look"),
                ("S, 1-9", "next shading, or that one"),
                ("O", "next outline method"),
                ("T", "texture on, off"),
                ("C", "next convolution kernel"),
                ("K, N", "play or pause, next clip"),
                ("Shift", "reverses a \"next\""),
            ],
        ),
        (
            "The camera",
            &[
                ("drag", "orbit"),
                ("middle drag", "pan; so does Shift-drag"),
                ("double click", "frame an object"),
                ("right drag", "move the light"),
                ("wheel", "zoom"),
                ("F", "fit the model"),
                ("Space", "turntable"),
            ],
        ),
        (
            "The course",
            &[
                ("PgDn, PgUp", "next step, and back"),
                ("X", "start the exercise"),
                ("A", "next hint or answer"),
            ],
        ),
    ],
    &[
        (
            "Looking inside",
            &[
                ("G", "GLSL pane"),
                ("D", "the frame's draws"),
                ("point", "the numbers at a pixel"),
                ("click a line", "its value as a picture"),
                ("click a face", "step a geometry shader"),
                ("→ ←  ↓ ↑", "next line or draw, and back"),
                ("Tab, B", "next buffer, all buffers"),
                ("E", "freeze the eye"),
                ("W", "pin the look, to compare"),
                ("Esc", "end any of these"),
            ],
        ),
        (
            "The window",
            &[
                ("P", "save the picture"),
                ("Ctrl-O", "open a file; or drop it here"),
                ("Ctrl-S", "save the look"),
                ("+ −", "text size"),
                ("U", "hide the panels"),
                ("F11", "full screen"),
                ("H, F1", "this help"),
                ("Ctrl-Q", "quit"),
            ],
        ),
    ],
];

/// Tells whether it stays open.
pub fn draw(kit: &Kit, window: Rect) -> bool {
    let mut stays = true;
    // It shrinks to fit, whatever the text size.
    let em = (1.1 * kit.em).min(window.width() / 46.0).min(window.height() / 36.0).floor();
    let font = |face| crate::viewer::kit::Font::new(face, em);
    kit.card("help", window.point([0.5, 0.5]), [0.5, 0.5], || {
        let [left, top] = kit.cursor_screen_pos();
        for (column, sections) in COLUMNS.iter().enumerate() {
            let (x, mut y) = (left + (0.8 + 21.0 * column as f32) * em, top + 0.6 * em);
            for (title, rows) in *sections {
                kit.write([x, y], font(Face::Bold), theme::ACCENT, title);
                y += 1.5 * em;
                for (key, meaning) in *rows {
                    kit.write([x, y], font(Face::Bold), theme::INK, &keys::native(key));
                    kit.write([x + 7.0 * em, y], font(Face::Sans), theme::INK, meaning);
                    y += 1.3 * em;
                }
                y += 0.7 * em;
            }
        }
        stays = !kit.invisible_button("close", [42.0 * em, 33.0 * em].map(|side| side.max(1.0)));
    });
    stays
}

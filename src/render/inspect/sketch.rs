//! The drawing of one triangle in a geometry shader, as SVG: its faces, its numbered vertices, what
//! is being asked about, and what has been emitted.

use nalgebra_glm::Vec2;
use std::f32::consts::TAU;

// Front and back are those of glsl/pass/facing.glsl.
const FRONT: &str = "#ffc76b";
const BACK: &str = "#73a8f2";
const INK: &str = "#22202a";
const ASKED: &str = "#d91f33";
const NEIGHBOUR: &str = "#00805c";
const EMITTED: &str = "#6a2fb5";
/// In the sketch's units: half the height of a label, and the room for labels round the drawing.
const LABEL: f32 = 12.0;
const MARGIN: f32 = 62.0;
const MOST_LABELS: usize = 8;

/// Points are in pixels from the top left, and None behind the camera.
pub struct Sketch {
    pub size: Vec2,
    /// Pixels to a unit of line width or of text.
    pub unit: f32,
    pub vertices: Vec<Option<Vec2>>,
    /// The triangle itself comes last.
    pub faces: Vec<Face>,
    pub asked: Vec<usize>,
    /// All that the shader will emit, each with its strip, and how many of them are out so far.
    pub corners: Vec<(Option<Vec2>, usize)>,
    pub emitted: usize,
    pub corners_a_primitive: usize,
}

pub struct Face {
    pub corners: [usize; 3],
    pub is_front: bool,
}

/// The lowest and the highest corner.
type Bounds = [Vec2; 2];

fn shape(points: impl IntoIterator<Item = Option<Vec2>>, style: &str) -> String {
    let spelled: Option<String> =
        points.into_iter().map(|p| p.map(|p| format!("{},{} ", p.x, p.y))).collect();
    spelled.map_or(String::new(), |points| format!("<polygon points='{points}' {style}/>"))
}

fn rectangle([low, high]: Bounds, rounding: f32, style: &str) -> String {
    let (x, y, size) = (low.x, low.y, high - low);
    format!(
        "<rect x='{x}' y='{y}' width='{}' height='{}' rx='{rounding}' {style}/>",
        size.x, size.y
    )
}

fn around(centre: Vec2, half: Vec2) -> Bounds {
    [centre - half, centre + half]
}

fn text(at: Vec2, color: &str, words: &str) -> String {
    format!(
        "<text x='{}' y='{}' fill='{color}' text-anchor='middle'>{words}</text>",
        at.x,
        at.y + 5.5
    )
}

impl Sketch {
    pub fn svg(mut self) -> String {
        // Lettering shrinks in a picture that has no room for it.
        let (pixels, unit) = (self.size, self.unit.min(self.size.min() / 330.0));
        self.size /= unit;
        self.move_points(|point| point / unit);
        let mut room = [Vec2::zeros(), self.size];
        let mut svg = rectangle(room, 0.0, "fill='white' fill-opacity='0.55'");
        svg += &self.magnify(&mut room);
        svg += &(self.faces()
            + &self.strips()
            + &self.question()
            + &self.labels(room)
            + &self.key(room));
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' font-size='16' font-weight='bold' \
             stroke-linejoin='round'><g transform='scale({unit})'>{svg}</g></svg>",
            pixels.x, pixels.y
        )
    }

    fn points(&self) -> impl Iterator<Item = Vec2> {
        self.vertices.iter().chain(self.corners.iter().map(|(point, _)| point)).flatten().copied()
    }

    fn move_points(&mut self, change: impl Fn(Vec2) -> Vec2) {
        let all = self.vertices.iter_mut().chain(self.corners.iter_mut().map(|(point, _)| point));
        all.flatten().for_each(|point| *point = change(*point));
    }

    /// A triangle that is too small to read is drawn in a glass, on the other side of the picture.
    fn magnify(&mut self, room: &mut Bounds) -> String {
        let bounds =
            self.points().map(|p| [p, p]).reduce(|a, b| [a[0].inf(&b[0]), a[1].sup(&b[1])]);
        let Some([low, high]) = bounds else { return String::new() };
        let (middle, extent, size) = ((low + high) / 2.0, (high - low).add_scalar(1e-3), self.size);
        let is_whole = low.min() > 0.0 && (size - high).min() > 0.0;
        if extent.max() > 0.4 * size.min() && (is_whole || extent.max() > size.max()) {
            return String::new();
        }
        let half = Vec2::new((0.24 * size.x).max(0.45 * size.x.min(size.y)).min(0.3 * size.x), 0.0);
        let half = Vec2::new(half.x, (size.y / 2.0 - 8.0).min(1.15 * half.x));
        let side = if middle.x > size.x / 2.0 { -1.0 } else { 1.0 };
        let centre = size / 2.0 + Vec2::x() * side * (size.x / 2.0 - half.x - 8.0);
        *room = around(centre, half);

        let zoom = (2.0 * half.add_scalar(-MARGIN)).component_div(&extent).min().max(1e-3);
        let radius = extent.norm() / 2.0 + 6.0;
        let line = format!("fill='none' stroke='{INK}' stroke-width='1.5'");
        let leader = [middle + (centre - middle).normalize() * radius, centre].map(Some);
        let small = self.faces() + &rectangle(around(middle, Vec2::repeat(radius)), radius, &line);
        self.move_points(|point| centre + (point - middle) * zoom - Vec2::y() * 8.0);
        small
            + &shape(leader, &line)
            + &rectangle(*room, 10.0, &format!("fill='white' stroke='{INK}' stroke-width='1.5'"))
    }

    /// From the eye, a back face lies behind a front one. It is drawn over it, dashed as hidden.
    fn faces(&self) -> String {
        let mut order: Vec<&Face> = self.faces.iter().collect();
        order.sort_by_key(|face| !face.is_front);
        let outline = |face: &Face| face.corners.map(|corner| self.vertices[corner]);
        let fill = |face: &&Face| {
            let (color, dashes) = if face.is_front { (FRONT, "none") } else { (BACK, "4 3") };
            let line = format!("stroke='{INK}' stroke-width='0.8' stroke-dasharray='{dashes}'");
            shape(outline(face), &format!("fill='{color}' fill-opacity='0.75' {line}"))
        };
        let own = self.faces.last().map(|own| {
            shape(
                outline(own),
                &format!("fill='{INK}' fill-opacity='0.12' stroke='{INK}' stroke-width='2.6'"),
            )
        });
        order.iter().map(fill).chain(own).collect()
    }

    fn question(&self) -> String {
        let is_own = |vertex: &usize| self.vertices.len() == 3 || vertex.is_multiple_of(2);
        let edge: Vec<usize> = self.asked.iter().copied().filter(is_own).collect();
        let stroke = |vertices: &[usize], more: &str| {
            shape(
                vertices.iter().map(|&vertex| self.vertices[vertex]),
                &format!("fill='none' stroke='{ASKED}' {more}"),
            )
        };
        let face = (self.asked.len() == 3)
            .then(|| stroke(&self.asked, "stroke-width='2.5' stroke-dasharray='7 5'"));
        face.into_iter()
            .chain((edge.len() == 2).then(|| stroke(&edge, "stroke-width='4'")))
            .collect()
    }

    /// Each vertex makes a primitive with those just before it in its strip.
    fn strips(&self) -> String {
        let style =
            format!("fill='{EMITTED}' fill-opacity='0.4' stroke='{EMITTED}' stroke-width='1.8'");
        let mut svg = String::new();
        for strip in self.corners[..self.emitted].chunk_by(|a, b| a.1 == b.1) {
            for primitive in strip.windows(self.corners_a_primitive.min(strip.len())) {
                svg += &shape(primitive.iter().map(|(point, _)| *point), &style);
            }
        }
        svg
    }

    /// Places are found for the labels still to come too, so that none moves when another appears.
    fn labels(&self, [low, high]: Bounds) -> String {
        let strip = self.corners[..self.emitted].last().map(|(_, strip)| *strip);
        let in_strip =
            (1..).zip(&self.corners).filter(|(_, (_, of))| Some(*of) == strip).take(MOST_LABELS);
        let corners = in_strip
            .map(|(n, (point, _))| (*point, format!("emit {n}"), EMITTED, n <= self.emitted));
        let color = |n: usize| if self.vertices.len() == 6 && n % 2 == 1 { NEIGHBOUR } else { INK };
        let vertices = self
            .vertices
            .iter()
            .enumerate()
            .map(|(n, point)| (*point, n.to_string(), color(n), true));

        let points: Vec<Vec2> = self.points().take(64).collect();
        let middle = points.iter().sum::<Vec2>() / points.len().max(1) as f32;
        let mut taken: Vec<(Vec2, Vec2)> =
            points.iter().map(|&point| (point, Vec2::repeat(7.0))).collect();
        let (mut lines, mut labels) = (String::new(), String::new());
        for (point, words, color, is_shown) in vertices.chain(corners) {
            let Some(point) = point else { continue };
            let half = Vec2::new(LABEL + 4.3 * (words.len() - 1) as f32, LABEL);
            let cost = |at: &Vec2| {
                let overlap = |(other, its): &(Vec2, Vec2)| {
                    (half + its - (at - other).abs()).add_scalar(3.0).min().max(0.0)
                };
                let outside =
                    (low + half - at).sup(&(at + half + Vec2::y() * 26.0 - high)).max().max(0.0);
                let outwards =
                    (at - point).dot(&(point - middle).try_normalize(1e-6).unwrap_or_default());
                20.0 * (taken.iter().map(overlap).sum::<f32>() + outside) + (at - point).norm()
                    - 0.6 * outwards
            };
            let places = (0..96).map(|k| {
                let (angle, gap) = (k as f32 * TAU / 24.0, 14.0 + 16.0 * (k / 24) as f32);
                point + Vec2::new(angle.cos(), angle.sin()).component_mul(&half.add_scalar(gap))
            });
            let at = places.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(point);
            taken.push((at, half));
            if is_shown {
                lines += &shape(
                    [Some(point), Some(at)],
                    &format!("stroke='{color}' stroke-width='1.2'"),
                );
                lines += &rectangle(
                    around(point, Vec2::repeat(4.0)),
                    4.0,
                    &format!("fill='{color}' stroke='white'"),
                );
                labels += &(rectangle(around(at, half), LABEL, &format!("fill='{color}'"))
                    + &text(at, "white", &words));
            }
        }
        lines + &labels
    }

    fn key(&self, [low, high]: Bounds) -> String {
        let entry = |(place, (color, words)): (i32, (&str, &str))| {
            let at = Vec2::new(low.x + 46.0 + 80.0 * place as f32, high.y - 17.0);
            let lettering = if [ASKED, EMITTED].contains(&color) { "white" } else { INK };
            rectangle(
                around(at, Vec2::new(38.0, 10.5)),
                4.0,
                &format!("fill='{color}' fill-opacity='0.9'"),
            ) + &text(at, lettering, words)
        };
        let fits = ((high.x - low.x - 8.0) / 80.0) as i32;
        (0..fits)
            .zip([(FRONT, "front"), (BACK, "back"), (ASKED, "testing"), (EMITTED, "emitted")])
            .map(entry)
            .collect()
    }
}

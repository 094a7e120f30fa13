//! Calls as a textbook spells them: `gl.cull_face(glow::FRONT)` is `glCullFace(GL_FRONT)`.

/// Makes the call, and writes those very arguments in the journal, if one is being kept.
macro_rules! call {
    ($($gl:ident).+($($argument:expr),*)) => { call!(@split [] $($gl)+; $($argument),*) };
    (@split [$($gl:ident)*] $method:ident; $($argument:expr),*) => {{
        use $crate::gl::spelling::{self, Spell};
        $($gl).*.record(|journal| {
            let arguments = vec![$((stringify!($argument), $argument.spell())),*];
            journal.calls.push(spelling::call(stringify!($method), arguments));
        });
        $($gl).*.$method($($argument),*)
    }};
    (@split [$($gl:ident)*] $next:ident $($rest:ident)+; $($argument:expr),*) => {
        call!(@split [$($gl)* $next] $($rest)+; $($argument),*)
    };
}

macro_rules! constants {
    ($($name:ident)*) => { &[$((glow::$name, stringify!($name))),*] };
}

/// Those that a frame uses. No two have one value.
const CONSTANTS: &[(u32, &str)] = constants!(
    ARRAY_BUFFER BACK BLEND CLAMP_TO_EDGE COLOR_ATTACHMENT0 COLOR_ATTACHMENT1 COLOR_BUFFER_BIT
    CULL_FACE DEPTH_ATTACHMENT DEPTH_BUFFER_BIT DEPTH_COMPONENT DEPTH_COMPONENT24 DEPTH_TEST
    ELEMENT_ARRAY_BUFFER FLOAT FRAMEBUFFER FRONT GREATER LEQUAL LESS LINEAR LINEAR_MIPMAP_LINEAR
    MIRRORED_REPEAT NEAREST NONE ONE ONE_MINUS_SRC_ALPHA POLYGON_OFFSET_FILL R8 RASTERIZER_DISCARD
    READ_FRAMEBUFFER RED RENDERBUFFER REPEAT RGBA RGBA16F RGBA32F RGBA8 SAMPLE_ALPHA_TO_COVERAGE
    SAMPLE_ALPHA_TO_ONE SCISSOR_TEST SRC_ALPHA STATIC_DRAW TEXTURE_2D TEXTURE_2D_ARRAY
    TEXTURE_MAG_FILTER TEXTURE_MIN_FILTER TEXTURE_WRAP_S TEXTURE_WRAP_T TRIANGLE_STRIP TRIANGLES
    TRIANGLES_ADJACENCY UNSIGNED_BYTE UNSIGNED_INT
);

pub fn constant(value: u32) -> String {
    match CONSTANTS.iter().find(|(known, _)| *known == value) {
        Some((_, name)) => format!("GL_{name}"),
        None if value == glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT => {
            "GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT".into()
        }
        None if (glow::TEXTURE0..=glow::TEXTURE31).contains(&value) => {
            format!("GL_TEXTURE{}", value - glow::TEXTURE0)
        }
        None => format!("{value:#06x}"),
    }
}

pub enum Argument {
    Unsigned(u32),
    Signed(i32),
    Text(String),
}

pub trait Spell {
    fn spell(&self) -> Argument;
}

macro_rules! spell {
    ($($($type:ty),+ => |$it:ident| $argument:expr;)*) => {$($(
        impl Spell for $type {
            fn spell(&self) -> Argument {
                let $it = self;
                $argument
            }
        }
    )+)*};
}

spell! {
    u32 => |it| Argument::Unsigned(*it);
    i32 => |it| Argument::Signed(*it);
    f32 => |it| Argument::Text(number(*it));
    bool => |it| Argument::Text(if *it { "GL_TRUE" } else { "GL_FALSE" }.into());
    [f32; 4] => |it| Argument::Text(list(it.map(number)));
    [u32] => |it| Argument::Text(format!("{}, {}", it.len(), list(it.iter().map(|&c| constant(c)))));
    [u8] => |it| Argument::Text(format!("{}, data", it.len()));
    Option<&[u8]> => |it| Argument::Text(it.map_or("NULL", |_| "pixels").into());
    Option<glow::NativeBuffer>, Option<glow::NativeFramebuffer>, Option<glow::NativeProgram>,
    Option<glow::NativeRenderbuffer>, Option<glow::NativeTexture>, Option<glow::NativeVertexArray>
        => |it| Argument::Signed(it.map_or(0, |name| name.0.get() as i32));
}

/// Each argument comes with its Rust source. In glow a constant is a `u32`, but so is the location
/// of an attribute; and OpenGL wants some constants of a texture cast to a signed number.
pub fn call(method: &str, arguments: Vec<(&str, Argument)>) -> String {
    let spell = |(source, argument): (&str, Argument)| match argument {
        Argument::Unsigned(location) if source == "location" => location.to_string(),
        Argument::Unsigned(value) => constant(value),
        Argument::Signed(value) if method.starts_with("tex_") && source.ends_with("as i32") => {
            constant(value as u32)
        }
        Argument::Signed(value) => value.to_string(),
        Argument::Text(text) => text,
    };
    let word = |word: &str| match word {
        "2d" => "2D".into(),
        "i32" => "i".into(),
        "f32" if method.ends_with("slice") => "fv".into(),
        "f32" | "u8" | "slice" => String::new(),
        _ => word[..1].to_uppercase() + &word[1..],
    };
    let arguments: Vec<String> = arguments.into_iter().map(spell).collect();
    format!("gl{}({})", method.split('_').map(word).collect::<String>(), arguments.join(", "))
}

/// The uniform's name stands for its location.
pub fn uniform(ending: &str, name: &str, each: usize, numbers: &[f32]) -> String {
    let transposed = if each == 16 { " GL_FALSE," } else { "" };
    let spelled = list(numbers.iter().copied().map(number));
    format!("glUniform{ending}v({name}, {},{transposed} {spelled})", numbers.len() / each)
}

/// To four digits, which is enough to know it by.
fn number(value: f32) -> String {
    format!("{value:.3e}").parse().map_or(String::new(), |short: f32| (short + 0.0).to_string())
}

fn list(entries: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", entries.into_iter().collect::<Vec<_>>().join(", "))
}

//! A technique's place in the frame, and the folder that holds it.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Filter,
    Shading,
    Ink,
    Finish,
}

impl Slot {
    pub const ALL: [Slot; 4] = [Slot::Filter, Slot::Shading, Slot::Ink, Slot::Finish];

    /// The slot in whose folder `file` lies, as a shader.
    pub fn of(file: &str) -> Option<Slot> {
        let (folder, name) = file.split_once('/').filter(|(_, name)| !name.contains('/'))?;
        let is_shader = [".glsl", ".vert", ".geom", ".frag"].iter().any(|end| name.ends_with(end));
        Slot::ALL.into_iter().find(|slot| is_shader && slot.name() == folder)
    }

    pub fn name(self) -> &'static str {
        ["filter", "shading", "ink", "finish"][self as usize]
    }

    /// The function that a technique in this slot defines.
    pub fn contract(self) -> &'static str {
        match self {
            Slot::Filter => "vec3 filter_texture(sampler2D image, vec2 uv)",
            Slot::Shading => "vec3 shade(Surface s)",
            Slot::Ink => "float ink(vec2 pixel)",
            Slot::Finish => "vec4 finish(vec2 pixel)",
        }
    }

    pub fn function(self) -> &'static str {
        self.contract().split([' ', '(']).nth(1).unwrap_or_default()
    }

    /// The file that that function has without including it.
    pub fn given(self) -> Option<&'static str> {
        match self {
            Slot::Filter => None,
            Slot::Shading => Some("lib/surface.glsl"),
            Slot::Ink => Some("lib/gbuffer.glsl"),
            Slot::Finish => Some("lib/picture.glsl"),
        }
    }
}

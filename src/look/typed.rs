//! Settings as the Rust types that the program works with.

use crate::mesh::Up;
use crate::shader::Value;
use std::marker::PhantomData;

/// The name of a setting whose type is known.
pub struct Key<T>(pub &'static str, PhantomData<T>);

impl<T> Key<T> {
    pub const fn new(name: &'static str) -> Self {
        Key(name, PhantomData)
    }

    /// What stands before its dot.
    pub fn group(&self) -> &'static str {
        self.0.split('.').next().unwrap_or_default()
    }
}

/// A value of another shape, which only a user's rewritten shader can cause, reads as the default.
pub trait Typed: Default {
    fn from_value(value: &Value) -> Option<Self>;
}

impl Typed for bool {
    fn from_value(value: &Value) -> Option<Self> {
        Some(*value == Value::Bool(true))
    }
}

impl Typed for f32 {
    fn from_value(value: &Value) -> Option<Self> {
        if let Value::Number(number) = value { Some(*number) } else { None }
    }
}

impl<const N: usize> Typed for [f32; N]
where
    Self: Default,
{
    fn from_value(value: &Value) -> Option<Self> {
        if let Value::Numbers(numbers) = value { numbers[..].try_into().ok() } else { None }
    }
}

/// A colour, or None for the word that may stand in its place.
impl Typed for Option<[f32; 3]> {
    fn from_value(value: &Value) -> Option<Self> {
        Some(Typed::from_value(value))
    }
}

/// One name or several, without `none`.
impl Typed for Vec<String> {
    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Name(name) if name != "none" => Some(vec![name.clone()]),
            Value::Names(names) => Some(names.clone()),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum TextureChoice {
    Model,
    #[default]
    None,
    /// A built-in name or a file.
    Image(Value),
}

impl Typed for TextureChoice {
    fn from_value(value: &Value) -> Option<Self> {
        Some(match value {
            Value::Name(name) if name == "model" => TextureChoice::Model,
            Value::Name(name) if name == "none" => TextureChoice::None,
            image => TextureChoice::Image(image.clone()),
        })
    }
}

impl Typed for Up {
    fn from_value(value: &Value) -> Option<Self> {
        Some(if *value == Value::Name("z".into()) { Up::Z } else { Up::Y })
    }
}

/// An enum for a choice by name. The first is the default.
macro_rules! choice {
    ($(#[$doc:meta])* $type:ident { $first:ident = $first_name:literal $(, $variant:ident = $name:literal)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub enum $type { #[default] $first $(, $variant)* }

        impl $type {
            pub const NAMES: &[&str] = &[$first_name $(, $name)*];
        }

        impl Typed for $type {
            fn from_value(value: &Value) -> Option<Self> {
                let Value::Name(name) = value else { return None };
                let index = Self::NAMES.iter().position(|known| known == name)?;
                Some([Self::$first $(, Self::$variant)*][index])
            }
        }
    };
}

choice!(Projection { Perspective = "perspective", Orthographic = "orthographic" });
choice!(
    /// Which of the frame's buffers is the result.
    Show {
        Picture = "picture",
        Normals = "normals",
        Depth = "depth",
        ShadowMap = "shadow-map",
        Ink = "ink",
        Unfinished = "unfinished"
    }
);
choice!(
    /// Where a shading's `Surface.uv` comes from.
    Mapping { Auto = "auto", Uv = "uv", Triplanar = "triplanar" }
);
choice!(Bits { Float = "32", Byte = "8" });
choice!(Hidden { None = "none", Dashed = "dashed" });
choice!(Crests { Both = "both", Ridges = "ridges", Valleys = "valleys", Apparent = "apparent" });

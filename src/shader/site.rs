//! A place where a shader gives something a value.

#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    pub file: String,
    pub function: String,
    /// A scalar or a vector, as in `level`, `s.lit` or `p[i]`; or `if`, `return` or `EmitVertex`.
    pub name: String,
    /// The first and last line of the statement.
    pub lines: [usize; 2],
    pub role: Role,
    pub number: Number,
    /// 1 for a scalar, up to 4 for a vector.
    pub components: usize,
    /// The same for all sites of one variable.
    pub variable: usize,
    /// Its function is a single statement, which stepping passes over.
    pub is_minor: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Statement,
    /// What a function is given.
    Argument,
    /// The counter of a `for`, at the start of a turn.
    Turn,
    /// The position that `EmitVertex` sends on.
    Emit,
    /// No value, but a look into one of a geometry shader's input arrays.
    Read,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Float,
    Int,
    Uint,
    Bool,
}

impl Number {
    pub(super) fn of(glsl_type: &str) -> Number {
        match glsl_type.as_bytes().first() {
            Some(b'i') => Number::Int,
            Some(b'u') => Number::Uint,
            Some(b'b') => Number::Bool,
            _ => Number::Float,
        }
    }

    /// The number whose bits a shader has reported.
    pub fn read(self, bits: u32) -> f64 {
        match self {
            Number::Float => f32::from_bits(bits).into(),
            Number::Int => (bits as i32).into(),
            Number::Uint | Number::Bool => bits.into(),
        }
    }
}

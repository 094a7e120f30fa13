//! Works out a constant expression: the condition of an `#if`, a uniform's default, a length.

use super::token;

/// Brackets and signs, one inside the other.
const MAX_DEPTH: usize = 64;

/// Loosest first.
const OPERATORS: [&[&str]; 11] = [
    &["||"],
    &["^^"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// A scalar, a vector or an array. True is 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Constant {
    pub numbers: Vec<f64>,
    /// Whole numbers divide with no remainder.
    is_whole: bool,
}

impl Constant {
    pub fn whole(number: f64) -> Constant {
        Constant { numbers: vec![number], is_whole: true }
    }

    /// None for whatever only a compiler can work out. `named` has the values of names.
    pub fn of(words: &[&str], named: &dyn Fn(&str) -> Option<Constant>) -> Option<Constant> {
        let mut reader = Reader { rest: words, named, depth: 0 };
        reader.expression().filter(|_| reader.rest.is_empty())
    }

    pub fn scalar(&self) -> Option<f64> {
        (self.numbers.len() == 1).then(|| self.numbers[0])
    }

    /// As a variable of this type holds it.
    pub fn converted(mut self, glsl_type: &str) -> Constant {
        self.is_whole = glsl_type.starts_with(['i', 'u', 'b']);
        if self.is_whole {
            self.numbers.iter_mut().for_each(|number| *number = number.trunc());
        }
        self
    }
}

struct Reader<'a> {
    rest: &'a [&'a str],
    named: &'a dyn Fn(&str) -> Option<Constant>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn take(&mut self, wanted: &[&str]) -> Option<&'a str> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| wanted.contains(first))?;
        self.rest = rest;
        Some(first)
    }

    fn expression(&mut self) -> Option<Constant> {
        self.binary(0)
    }

    fn binary(&mut self, level: usize) -> Option<Constant> {
        let Some(operators) = OPERATORS.get(level) else { return self.operand() };
        let mut left = self.binary(level + 1)?;
        while let Some(operator) = self.take(operators) {
            let right = self.binary(level + 1)?;
            let is_whole = left.is_whole && right.is_whole;
            // A scalar goes with each part of a vector.
            let count = left.numbers.len().max(right.numbers.len());
            let pairs = left.numbers.iter().cycle().zip(right.numbers.iter().cycle()).take(count);
            let numbers = pairs.map(|(&a, &b)| apply(operator, a, b, is_whole));
            left = Constant { numbers: numbers.collect::<Option<_>>()?, is_whole };
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<Constant> {
        let (&word, rest) = self.rest.split_first().filter(|_| self.depth < MAX_DEPTH)?;
        (self.rest, self.depth) = (rest, self.depth + 1);
        let value = match word {
            "(" => self.expression().filter(|_| self.take(&[")"]).is_some())?,
            "+" => self.operand()?,
            "-" => each(self.operand()?, |x| -x),
            "!" => each(self.operand()?, |x| f64::from(x == 0.0)),
            "~" => each(self.operand()?, |x| -1.0 - x),
            "true" | "false" => Constant::whole(f64::from(word == "true")),
            _ if !token::is_identifier(word) => literal(word)?,
            _ if matches!(rest, ["(" | "[", ..]) => self.call(word)?,
            _ => (self.named)(word)?,
        };
        self.depth -= 1;
        Some(value)
    }

    fn call(&mut self, name: &str) -> Option<Constant> {
        if token::starts_with(self.rest, "[") {
            self.rest = token::bracketed(self.rest).1;
        }
        self.take(&["("])?;
        let mut all = self.expression()?;
        while self.take(&[","]).is_some() {
            all.numbers.extend(self.expression()?.numbers);
        }
        self.take(&[")"])?;
        let function = match name {
            "radians" => f64::to_radians,
            "degrees" => f64::to_degrees,
            "sqrt" => f64::sqrt,
            "sin" => f64::sin,
            "cos" => f64::cos,
            _ => {
                if let (count, Some(number)) = (token::components(name)?, all.scalar()) {
                    all.numbers = vec![number; count];
                }
                return Some(all.converted(name));
            }
        };
        Some(each(all, function).converted("float"))
    }
}

fn each(value: Constant, function: fn(f64) -> f64) -> Constant {
    Constant { numbers: value.numbers.into_iter().map(function).collect(), ..value }
}

fn literal(word: &str) -> Option<Constant> {
    let digits = word.trim_end_matches(['u', 'U']);
    let whole = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => u32::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    match whole {
        Ok(number) => Some(Constant::whole(number.into())),
        Err(_) => {
            let number = word.trim_end_matches(['f', 'F']).parse().ok()?;
            Some(Constant { numbers: vec![number], is_whole: false })
        }
    }
}

fn apply(operator: &str, a: f64, b: f64, is_whole: bool) -> Option<f64> {
    let (i, j) = (a as i32, b as i32);
    Some(match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" if !is_whole => a / b,
        "/" => i.checked_div(j)?.into(),
        "%" => i.checked_rem(j)?.into(),
        "<<" => i.checked_shl(j as u32)?.into(),
        ">>" => i.checked_shr(j as u32)?.into(),
        "&" => (i & j).into(),
        "^" => (i ^ j).into(),
        "|" => (i | j).into(),
        "<" => (a < b).into(),
        ">" => (a > b).into(),
        "<=" => (a <= b).into(),
        ">=" => (a >= b).into(),
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "&&" => (a != 0.0 && b != 0.0).into(),
        "||" => (a != 0.0 || b != 0.0).into(),
        _ => ((a != 0.0) != (b != 0.0)).into(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_reckons_as_glsl_does() {
        let value = |text| Constant::of(&token::words(text), &|_| None).map(|c| c.numbers);
        assert_eq!(value("1 + 2 * -(3 - 5)"), Some(vec![5.0]));
        assert_eq!(value("7 / 2 + 1.0 / 4 + 0x10 + 010 + 1e-1f * 0"), Some(vec![27.25]));
        assert_eq!(value("1 << 2 == 4 && !(3 < 2)"), Some(vec![1.0]));
        assert_eq!(value("vec3(vec2(51), 255) / 255"), Some(vec![0.2, 0.2, 1.0]));
        assert_eq!(value("float[2](1, .5)"), Some(vec![1.0, 0.5]));
        for beyond in ["", "1 / 0", "x", "1 2", "(1", "noise(1)"] {
            assert_eq!(value(beyond), None, "{beyond}");
        }
    }
}

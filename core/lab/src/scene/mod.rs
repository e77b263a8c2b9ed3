//! A plant's drawing, and how it follows the model.

mod copies;
mod markup;
mod safety;

use std::fmt::Write;

use crate::ContentError;
use crate::source::Source;

pub struct Scene {
    /// An `<svg>` element that is safe to put in the page. Each element that moves has a
    /// `data-part` attribute holding its number.
    pub markup: String,
    pub bindings: Vec<Binding>,
}

/// One property of one part of the drawing that follows the model.
pub struct Binding {
    pub part: usize,
    pub effect: Effect,
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    Attribute(String),
    Text,
}

enum Piece {
    Literal(String),
    /// An index into [`Pose::numbers`].
    Number(usize),
    /// An index into [`Pose::flags`], and the words for FALSE and TRUE.
    Choice(usize, [&'static str; 2]),
}

/// The ST expressions of a scene, which are compiled with the model.
#[derive(Default)]
pub(crate) struct Formulas {
    pub numbers: Vec<Formula>,
    pub flags: Vec<Formula>,
}

pub(crate) struct Formula {
    pub text: String,
    /// Where it is written in the SVG file.
    pub offset: usize,
}

/// The values of a scene's formulas at one instant.
#[derive(Clone, Debug, PartialEq)]
pub struct Pose {
    pub(crate) numbers: Vec<f64>,
    pub(crate) flags: Vec<bool>,
}

const VISIBILITY: [&str; 2] = ["none", "inline"];

impl Scene {
    pub(crate) fn read(source: &Source) -> Result<(Self, Formulas), ContentError> {
        markup::read(source)
    }

    /// The value of each binding, `progress` (0 to 1) of the way between two poses of this
    /// scene. Screens do not refresh in step with scans, and motion would judder without this.
    pub fn draw(&self, from: &Pose, to: &Pose, progress: f64) -> Vec<String> {
        // A part that has just appeared did not travel there from where it was last seen.
        let has_cut = self.bindings.iter().flat_map(|binding| &binding.pieces).any(|piece| {
            matches!(piece, Piece::Choice(flag, VISIBILITY) if from.flags[*flag] != to.flags[*flag])
        });
        let draw = |binding: &Binding| {
            let glides = !has_cut && binding.effect != Effect::Text;
            binding.draw(if glides { from } else { to }, to, progress)
        };
        self.bindings.iter().map(draw).collect()
    }
}

impl Binding {
    fn draw(&self, from: &Pose, to: &Pose, progress: f64) -> String {
        let mut value = String::new();
        for piece in &self.pieces {
            match *piece {
                Piece::Literal(ref text) => value.push_str(text),
                Piece::Choice(flag, words) => value.push_str(words[usize::from(to.flags[flag])]),
                Piece::Number(index) => {
                    let (from, to) = (from.numbers[index], to.numbers[index]);
                    let number = ((from + (to - from) * progress) * 1000.0).round() / 1000.0;
                    // Adding zero turns -0 into 0.
                    let _ =
                        write!(value, "{}", if number.is_finite() { number + 0.0 } else { 0.0 });
                }
            }
        }
        value
    }
}

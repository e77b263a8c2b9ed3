//! Programs as drawings, whatever file or screen they are drawn for. [`draw`] turns a rung or a
//! network into elements and links; [`layout`] places those, and charts, and routes their wires.

mod draw;
pub mod layout;
mod network;

use std::ops::Add;

pub use draw::{Callee, Callees, Undrawable, draw};
pub(crate) use draw::{edge, one_line};
pub use network::{Diagram, Edge, Element, Kind, Link, Modifiers, Notation, Outlet, Pin, Storage};

/// In pixels, with `y` growing downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub x: i64,
    pub y: i64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: i64,
    pub height: i64,
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

//! Programs as drawings, whatever file or screen they are drawn for.

mod network;

use std::ops::Add;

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

//! Programs as drawings for other tools. [`draw`] turns a rung or a network into elements and
//! links that mean the same anywhere; [`layout`] places those, and charts, and routes their wires.

mod draw;
mod library;

use flexplc_diagram::Picture;

pub use draw::{Callee, Callees, Undrawable, draw};
pub use flexplc_diagram::{
    Diagram, Edge, Element, Kind, Link, Modifiers, Notation, Outlet, Pin, Point, Size, Storage,
    layout,
};
pub(crate) use flexplc_diagram::{edge, one_line};
pub use library::library;

/// The drawing of a text, as an SVG document. `compiler` holds the project that it is from.
pub fn svg(text: &str, compiler: &flexplc_compiler::Compiler) -> String {
    let file = flexplc_syntax::parse(text).tree();
    Picture::new(&file, &library(compiler), Picture::PAPER_WIDTH).to_svg()
}

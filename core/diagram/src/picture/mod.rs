//! A file as it is drawn on screen and on paper: SVG, and where in it each thing is.

mod canvas;
mod chart;
mod condition;
mod navigation;
mod network;
mod outline;
mod steps;
mod symbols;
mod wiring;

use std::fmt::Write;
use std::ops::Range;

use flexplc_syntax::ast;

use self::canvas::{Canvas, Room};
pub(crate) use self::wiring::is_written;
use crate::{Area, Library, Probe, Size, Target};

/// For the markup of any picture. It takes a page's colours where there are some.
pub const STYLE: &str = include_str!("style.css");

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Picture {
    /// From top to bottom, with no gap. A printer may turn the page between any two.
    pub sections: Vec<Section>,
    /// In reading order.
    pub parts: Vec<Part>,
    /// An element with `data-probe="n"` shows the value of the nth. One of the class `reading`
    /// shows it as its text, and any other in the attribute `data-level`.
    pub probes: Vec<Probe>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    pub area: Area,
    /// The content of an `<svg class="diagram">` whose view box is the area.
    pub markup: String,
}

/// Something that can be selected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub target: Target,
    pub family: Family,
    pub area: Area,
    /// The text that it stands for, where its problems are.
    pub source: Range<usize>,
    /// What [`Command::Write`](crate::Command::Write) would replace.
    pub text: String,
    /// The type of a block, or of the block that a pin is on.
    pub block: Option<String>,
}

/// The language that a part is drawn in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Ladder,
    Blocks,
    Chart,
    Other,
}

impl Picture {
    /// That of A4 paper within its margins.
    pub const PAPER_WIDTH: i64 = 700;

    /// Rungs are stretched to `width`. Nothing is squeezed into it.
    pub fn new(file: &ast::SourceFile, library: &Library, width: i64) -> Self {
        Self::paint(Canvas::new(width, Room::ENDLESS), file, library)
    }

    /// The same, within what a browser can show without freezing. A chart that is too large is
    /// shown as code, and a file that is too long ends with an ellipsis.
    pub fn on_screen(file: &ast::SourceFile, library: &Library, width: i64) -> Self {
        Self::paint(Canvas::new(width, Room::SCREEN), file, library)
    }

    fn paint(mut canvas: Canvas, file: &ast::SourceFile, library: &Library) -> Self {
        outline::file(&mut canvas, file, library);
        canvas.finish()
    }

    pub fn size(&self) -> Size {
        let whole = self.sections.iter().map(|it| it.area).fold(Area::default(), Area::union);
        Size { width: whole.right, height: whole.bottom }
    }

    /// A document of its own, dark on white.
    pub fn to_svg(&self) -> String {
        let Size { width, height } = self.size();
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram paper\" width=\"{width}\" \
             height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n<style>\n{STYLE}</style>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
        );
        self.sections.iter().for_each(|section| _ = writeln!(svg, "{}", section.markup));
        svg + "</svg>\n"
    }
}

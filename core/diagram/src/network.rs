//! A drawing in ladder or FBD: elements, their pins, and the links between those.

use flexplc_syntax::ast::Mark;

use crate::{Point, Size};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Ladder,
    Blocks,
}

/// The networks of one body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    pub notation: Notation,
    pub elements: Vec<Element>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub kind: Kind,
    /// The top left corner.
    pub position: Point,
    pub size: Size,
    pub inputs: Vec<Pin>,
    pub outputs: Vec<Pin>,
    /// The element's turn in a scan. Without one, its position decides.
    pub turn: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    LeftRail,
    RightRail,
    Contact(String, Modifiers),
    Coil(String, Modifiers),
    /// Gives the value of an expression.
    Read(String),
    /// Stores its input in a variable. If it has an output, that gives the variable.
    Write(String),
    /// A function has no instance.
    Block {
        type_name: String,
        instance: Option<String>,
    },
    /// Where parallel branches meet. Only the screen has it, as a place for the cursor.
    Junction,
    Jump(String),
    Return,
    Label(String),
    Comment(String),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pin {
    /// Empty except on a block, where an input with no name is known by its place.
    pub name: String,
    /// From the element's position.
    pub offset: Point,
    pub modifiers: Modifiers,
    /// An in-out parameter has a pin on each side.
    pub is_in_out: bool,
    /// What an input is wired to. Several links are ORed.
    pub links: Vec<Link>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub source: Outlet,
    /// The corners of the wire, from the input back to the source.
    pub route: Vec<Point>,
    /// Whether it goes into a connector, and on from a continuation.
    pub is_continued: bool,
}

/// An output pin, by the positions of its element and of itself in their lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Outlet {
    pub element: usize,
    pub pin: usize,
}

/// Negation applies first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers {
    pub negated: bool,
    pub edge: Option<Edge>,
    pub storage: Option<Storage>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Rising,
    Falling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Set,
    Reset,
}

impl Element {
    /// An element that is not yet placed.
    pub fn new(kind: Kind, inputs: Vec<Pin>, outputs: Vec<Pin>) -> Self {
        let (position, size) = Default::default();
        Self { kind, position, size, inputs, outputs, turn: None }
    }

    /// What its inputs are wired to, pin by pin.
    pub fn sources(&self) -> impl Iterator<Item = Outlet> {
        self.inputs.iter().flat_map(|pin| &pin.links).map(|link| link.source)
    }

    /// Whether it is evaluated in a scan, unlike rails, labels and comments.
    pub fn runs(&self) -> bool {
        !matches!(self.kind, Kind::LeftRail | Kind::RightRail | Kind::Label(_) | Kind::Comment(_))
    }
}

impl Pin {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    pub fn fed_by(sources: impl IntoIterator<Item = Outlet>) -> Self {
        Self { links: sources.into_iter().map(Link::from).collect(), ..Self::default() }
    }

    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }
}

impl From<Outlet> for Link {
    fn from(source: Outlet) -> Self {
        Self { source, route: Vec::new(), is_continued: false }
    }
}

impl From<Mark> for Modifiers {
    fn from(mark: Mark) -> Self {
        let plain = Self::default();
        match mark {
            Mark::Plain => plain,
            Mark::Negated => Self { negated: true, ..plain },
            Mark::Rising => Self { edge: Some(Edge::Rising), ..plain },
            Mark::Falling => Self { edge: Some(Edge::Falling), ..plain },
            Mark::Set => Self { storage: Some(Storage::Set), ..plain },
            Mark::Reset => Self { storage: Some(Storage::Reset), ..plain },
        }
    }
}

impl Modifiers {
    /// Whether a value passes with at most a negation.
    pub fn is_level(self) -> bool {
        self.edge.is_none() && self.storage.is_none()
    }
}

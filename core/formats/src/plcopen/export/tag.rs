//! XML as a tree, and its writing.

use std::{fmt::Display, io};

use quick_xml::{
    Writer,
    events::{BytesDecl, BytesStart, BytesText, Event},
};

use crate::diagram::{Link, Point, Size};

#[derive(Clone)]
pub(super) struct Tag {
    name: &'static str,
    attributes: Vec<(String, String)>,
    children: Vec<Tag>,
    text: Option<String>,
}

impl Tag {
    pub fn new(name: &'static str) -> Self {
        Self { name, attributes: Vec::new(), children: Vec::new(), text: None }
    }

    pub fn with_text(name: &'static str, text: &str) -> Self {
        Self { text: Some(text.to_owned()), ..Self::new(name) }
    }

    /// An element of the schema's type `formattedText`.
    pub fn prose(name: &'static str, text: &str) -> Self {
        Self::new(name).child(Self::with_text("xhtml:p", text))
    }

    pub fn point(name: &'static str, point: Point) -> Self {
        Self::new(name).set("x", point.x).set("y", point.y)
    }

    /// The element of a drawing at a position in its list.
    pub fn placed(name: &'static str, index: usize, position: Point, size: Size) -> Self {
        let tag = Self::new(name).set("localId", index + 1);
        tag.set("width", size.width)
            .set("height", size.height)
            .child(Self::point("position", position))
    }

    pub fn connection(link: &Link) -> Self {
        let route = link.route.iter().map(|&corner| Self::point("position", corner));
        Self::new("connection").set("refLocalId", link.source.element + 1).children(route)
    }

    pub fn inlet(offset: Point) -> Self {
        Self::new("connectionPointIn").child(Self::point("relPosition", offset))
    }

    pub fn outlet(name: &'static str, offset: Point) -> Self {
        Self::new(name).child(Self::point("relPosition", offset))
    }

    pub fn set(mut self, attribute: &str, value: impl Display) -> Self {
        self.attributes.push((attribute.to_owned(), value.to_string()));
        self
    }

    pub fn set_some(self, attribute: &str, value: Option<impl Display>) -> Self {
        value.into_iter().fold(self, |tag, value| tag.set(attribute, value))
    }

    /// Sets an attribute whose default is false.
    pub fn flag(self, attribute: &str, is_set: bool) -> Self {
        self.set_some(attribute, is_set.then_some(true))
    }

    pub fn child(self, child: Self) -> Self {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    /// Adds documentation, which the schema wants after all other children.
    pub fn documented(self, prose: &str) -> Self {
        self.children((!prose.is_empty()).then(|| Self::prose("documentation", prose)))
    }

    /// One list for two, where the schema allows no more.
    pub fn merged(mut self, other: Self) -> Self {
        self.children.retain(|child| child.name != "documentation");
        self.children(other.children)
    }

    pub fn unless_empty(self) -> Option<Self> {
        (!self.children.is_empty()).then_some(self)
    }

    pub fn to_document(&self) -> String {
        let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
        let declaration = Event::Decl(BytesDecl::new("1.0", Some("utf-8"), None));
        // Writing to memory cannot fail.
        _ = writer.write_event(declaration).and_then(|()| self.write(&mut writer));
        String::from_utf8_lossy(&writer.into_inner()).into_owned() + "\n"
    }

    fn write(&self, writer: &mut Writer<Vec<u8>>) -> io::Result<()> {
        let mut start = BytesStart::new(self.name);
        for (attribute, value) in &self.attributes {
            start.push_attribute((attribute.as_str(), legal(value).as_str()));
        }
        if self.children.is_empty() && self.text.is_none() {
            return writer.write_event(Event::Empty(start));
        }
        writer.write_event(Event::Start(start.borrow()))?;
        if let Some(text) = &self.text {
            let escaped = quick_xml::escape::partial_escape(legal(text));
            writer.write_event(Event::Text(BytesText::from_escaped(escaped)))?;
        }
        self.children.iter().try_for_each(|child| child.write(writer))?;
        writer.write_event(Event::End(start.to_end()))
    }
}

/// XML has no control characters. In a program they are blanks, or stand in a string or a comment.
fn legal(text: &str) -> String {
    let mut legal = String::new();
    for c in text.chars() {
        match c {
            '\x0B' | '\x0C' => legal.push(' '),
            '\0'..='\x08' | '\x0E'..='\x1F' => legal.push_str(&format!("${:02X}", c as u8)),
            '\u{FFFE}' | '\u{FFFF}' => legal.push(char::REPLACEMENT_CHARACTER),
            _ => legal.push(c),
        }
    }
    legal
}

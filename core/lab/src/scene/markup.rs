//! Rewrites `scene.svg` for the page: repetitions are unrolled, `plc:` attributes become
//! bindings, and only what [`safety`] allows is copied.

use std::ops::RangeInclusive;

use roxmltree::{Attribute, Document, Node};

use super::{Binding, Effect, Formula, Formulas, Piece, Scene, VISIBILITY, copies, safety};
use crate::source::Source;
use crate::{Cause, ContentError, FORMAT_VERSION};

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const PLC: &str = "urn:flexplc:scene";

// Both count what repetition makes of the file, which may be far more than is written in it.
const MOST_ELEMENTS: usize = 10_000;
const MOST_BYTES: usize = 4_000_000;
/// Of the elements that `<use>` stands for.
const MOST_COPIES: usize = 100_000;

pub(super) fn read(source: &Source) -> Result<(Scene, Formulas), ContentError> {
    safety::check_nesting(&source.text).map_err(|(offset, cause)| source.error(offset, cause))?;
    let document = Document::parse(&source.text).map_err(|error| ContentError {
        file: source.path.clone(),
        line: error.pos().row as usize,
        cause: Cause::Malformed(error.to_string()),
    })?;
    let root = document.root_element();
    check_root(root).map_err(|cause| source.error(root.range().start, cause))?;
    if let Some(node) = copies::excess(root, MOST_COPIES) {
        let cause = Cause::SceneTooLarge { limit: MOST_COPIES, what: "elements copied by `<use>`" };
        return Err(source.error(node.range().start, cause));
    }

    let mut writer = Writer {
        source,
        scene: Scene { markup: String::new(), bindings: Vec::new() },
        formulas: Formulas::default(),
        counters: Vec::new(),
        elements: 0,
        bytes: 0,
    };
    writer.element(root)?;
    Ok((writer.scene, writer.formulas))
}

fn check_root(root: Node) -> Result<(), Cause> {
    if !root.has_tag_name((SVG, "svg")) {
        let wanted = "`<svg xmlns=\"http://www.w3.org/2000/svg\">`";
        return Err(Cause::Unsuitable { name: root.tag_name().name().to_owned(), wanted });
    }
    match root.attribute((PLC, "version")) {
        None => Err(Cause::NoVersion("xmlns:plc=\"urn:flexplc:scene\" plc:version=\"1\"")),
        Some(version) if version.parse() == Ok(FORMAT_VERSION) => Ok(()),
        Some(version) => Err(Cause::Version(version.to_owned())),
    }
}

/// Drawing programs leave their own notes in a file, which are passed over.
fn is_drawn(node: Node) -> bool {
    node.tag_name().namespace() == Some(SVG) && !node.has_tag_name("metadata")
}

struct Writer<'a> {
    source: &'a Source,
    scene: Scene,
    formulas: Formulas,
    /// The repetitions under way, as `("$i", 3)`.
    counters: Vec<(String, i32)>,
    /// How many elements are written; the count also numbers the parts.
    elements: usize,
    bytes: usize,
}

impl Writer<'_> {
    fn child(&mut self, node: Node) -> Result<(), ContentError> {
        if node.is_text() {
            escape_into(&mut self.scene.markup, node.text().unwrap_or_default());
            return Ok(());
        }
        if !is_drawn(node) {
            return Ok(());
        }
        let Some(repeat) = node.attribute_node((PLC, "repeat")) else { return self.element(node) };
        let (name, range) = parse_repeat(repeat.value())
            .ok_or_else(|| self.source.error(repeat.range().start, Cause::BadRepeat))?;
        for index in range {
            self.counters.push((format!("${name}"), index));
            self.element(node)?;
            self.counters.pop();
        }
        Ok(())
    }

    fn element(&mut self, node: Node) -> Result<(), ContentError> {
        let source = self.source;
        let blame = |cause| source.error(node.range().start, cause);
        let name = node.tag_name().name();
        safety::check_element(name).map_err(blame)?;
        if name == "style" {
            let css: String =
                node.children().filter(Node::is_text).filter_map(|n| n.text()).collect();
            safety::check_style(&css).map_err(blame)?;
            if node.has_attribute((PLC, "text")) {
                return Err(blame(Cause::Forbidden("`plc:text` on a `<style>`".to_owned())));
            }
        }
        self.count(node).map_err(blame)?;

        self.scene.markup.extend(["<", name]);
        let bindings_before = self.scene.bindings.len();
        for attribute in node.attributes() {
            self.attribute(attribute)
                .map_err(|cause| source.error(attribute.range().start, cause))?;
        }
        if self.scene.bindings.len() > bindings_before {
            self.write_attribute("data-part", &self.elements.to_string());
        }
        self.scene.markup.push('>');
        node.children().try_for_each(|child| self.child(child))?;
        self.scene.markup.extend(["</", name, ">"]);
        Ok(())
    }

    fn count(&mut self, node: Node) -> Result<(), Cause> {
        let drawn_children = node.children().filter(|child| is_drawn(*child));
        self.elements += 1;
        self.bytes +=
            node.range().len() - drawn_children.map(|child| child.range().len()).sum::<usize>();
        if self.elements > MOST_ELEMENTS {
            Err(Cause::SceneTooLarge { limit: MOST_ELEMENTS, what: "elements" })
        } else if self.bytes > MOST_BYTES {
            Err(Cause::SceneTooLarge { limit: MOST_BYTES, what: "bytes" })
        } else {
            Ok(())
        }
    }

    fn attribute(&mut self, attribute: Attribute) -> Result<(), Cause> {
        let (name, offset) = (attribute.name(), attribute.range().start);
        let substitute =
            |text: String, (name, index): &(String, i32)| text.replace(name, &index.to_string());
        let value = self.counters.iter().rev().fold(attribute.value().to_owned(), substitute);
        let set = |name: &str| Effect::Attribute(name.to_owned());
        let (effect, pieces) = match (attribute.namespace(), name) {
            (None, _) | (Some(XLINK), "href") => {
                safety::check_attribute(name, &value)?;
                self.write_attribute(name, &value);
                return Ok(());
            }
            (Some(PLC), "version" | "repeat") => return Ok(()),
            (Some(PLC), "show") => (set("display"), self.choice(value, offset, VISIBILITY)),
            (Some(PLC), "lit") => (set("data-lit"), self.choice(value, offset, ["false", "true"])),
            (Some(PLC), "text") => (Effect::Text, self.template(&value, offset)?),
            (Some(PLC), _) => {
                // Only digits are ever put into a template, so checking it checks its results.
                safety::check_attribute(name, &value)?;
                (set(name), self.template(&value, offset)?)
            }
            (Some(_), _) => return Ok(()),
        };
        self.scene.bindings.push(Binding { part: self.elements, effect, pieces });
        Ok(())
    }

    fn write_attribute(&mut self, name: &str, value: &str) {
        self.scene.markup.extend([" ", name, "=\""]);
        escape_into(&mut self.scene.markup, value);
        self.scene.markup.push('"');
    }

    fn choice(&mut self, text: String, offset: usize, words: [&'static str; 2]) -> Vec<Piece> {
        vec![Piece::Choice(intern(&mut self.formulas.flags, &text, offset), words)]
    }

    /// `translate({x * 80.0} 0)`
    fn template(&mut self, mut text: &str, offset: usize) -> Result<Vec<Piece>, Cause> {
        let mut pieces = Vec::new();
        while let Some((literal, rest)) = text.split_once('{') {
            let (formula, rest) = rest.split_once('}').ok_or(Cause::OpenBrace)?;
            pieces.push(Piece::Literal(literal.to_owned()));
            pieces.push(Piece::Number(intern(&mut self.formulas.numbers, formula, offset)));
            text = rest;
        }
        pieces.push(Piece::Literal(text.to_owned()));
        Ok(pieces)
    }
}

/// The index of `text` among `formulas`; one that is written twice is computed once.
fn intern(formulas: &mut Vec<Formula>, text: &str, offset: usize) -> usize {
    formulas.iter().position(|formula| formula.text == text).unwrap_or_else(|| {
        formulas.push(Formula { text: text.to_owned(), offset });
        formulas.len() - 1
    })
}

/// `i 1..8`
fn parse_repeat(text: &str) -> Option<(&str, RangeInclusive<i32>)> {
    let (name, range) = text.trim().split_once(' ')?;
    let (first, last) = range.trim().split_once("..")?;
    let range = first.parse().ok()?..=last.parse().ok()?;
    (!range.is_empty()).then_some((name, range))
}

fn escape_into(markup: &mut String, text: &str) {
    for letter in text.chars() {
        match letter {
            '<' => markup.push_str("&lt;"),
            '>' => markup.push_str("&gt;"),
            '&' => markup.push_str("&amp;"),
            '"' => markup.push_str("&quot;"),
            _ => markup.push(letter),
        }
    }
}

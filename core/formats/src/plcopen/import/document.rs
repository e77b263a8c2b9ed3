//! Reading the XML itself. The versions of TC6 differ in their namespace, and tools in how they
//! use it, so elements are known by their local names.

use quick_xml::{Reader, events::Event};
use roxmltree::Document;

use super::{Importer, Origin, Outcome, Remark, Xml};
use crate::{
    Lines,
    plcopen::{Problem, problem::quoted, vocabulary::meaning},
};

/// The parser, and our reading of types and bodies, recurse once for each level.
const DEPTH_LIMIT: usize = 64;
/// Of elements, attributes, entities and texts together. Each takes about 80 bytes in the tree.
const PART_LIMIT: usize = 3_000_000;
/// The parser copies those that are in force for each element that declares another.
const NAMESPACE_LIMIT: usize = 32;

/// Whether a text is XML of any kind. No source of ours starts with `<`.
pub fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

/// Whether a text starts as a PLCopen project does, however damaged the rest may be.
pub fn is_project(text: &str) -> bool {
    is_xml(text) && root(text).is_some_and(|(_, is_project)| is_project)
}

/// The name of the root element, and whether that is PLCopen's.
fn root(text: &str) -> Option<(String, bool)> {
    let mut reader = Reader::from_str(text);
    let tag = loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => break tag,
            Event::Eof => return None,
            _ => {}
        }
    };
    let name = tag.local_name().as_ref().to_owned();
    let is_project = name == "project" && tag.attributes_raw().contains("plcopen.org/xml/tc6");
    Some((name, is_project))
}

fn remark(line: usize, problem: Problem) -> Remark {
    Remark { origin: Origin { line, pou: None }, problem }
}

fn malformed(line: usize, cause: String) -> Remark {
    remark(line, Problem::Malformed { cause: quoted(&cause) })
}

/// Goes through a text without keeping anything, to refuse what no tree should be built of.
pub(super) fn admit(xml: &str) -> Outcome {
    let line = |offset: usize| 1 + xml.bytes().take(offset).filter(|&byte| byte == b'\n').count();
    // The index of lines takes room too.
    if xml.len() > PART_LIMIT && xml.lines().nth(PART_LIMIT).is_some() {
        return Err(remark(PART_LIMIT + 1, Problem::TooLarge));
    }
    // For each open element, how many namespaces are declared on it and around it.
    let mut open = Vec::new();
    let (mut reader, mut parts) = (Reader::from_str(xml), 0);
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let event = event.map_err(|error| {
            malformed(line(reader.error_position() as usize), error.to_string())
        })?;
        let mut namespaces = open.last().copied().unwrap_or(0);
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            for attribute in tag.attributes().with_checks(false).map_while(Result::ok) {
                parts += 1;
                namespaces += usize::from(attribute.key.as_namespace_binding().is_some());
            }
        }
        parts += usize::from(!matches!(event, Event::End(_) | Event::Eof));
        let refuse = |problem| Err(remark(line(start), problem));
        match event {
            _ if parts > PART_LIMIT || namespaces > NAMESPACE_LIMIT => {
                return refuse(Problem::TooLarge);
            }
            Event::Start(_) if open.len() == DEPTH_LIMIT => {
                return refuse(Problem::TooDeep { limit: DEPTH_LIMIT });
            }
            Event::Start(_) => open.push(namespaces),
            Event::End(_) => _ = open.pop(),
            Event::DocType(_) => {
                return refuse(Problem::Unsupported { construct: "<!DOCTYPE>".to_owned() });
            }
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => {
                let cause = "the file ends before its elements are closed".to_owned();
                return Err(malformed(line(xml.trim_end().len()), cause));
            }
            _ => {}
        }
    }
}

/// The tree of a text that [`admit`] has passed.
pub(super) fn parse<'a>(xml: &'a str, lines: &Lines<'_>) -> Outcome<Document<'a>> {
    let document = Document::parse(xml)
        .map_err(|error| malformed(error.pos().row as usize, error.to_string()))?;
    let element = document.root_element();
    let lacks_only_the_namespace = element.tag() == "project" && element.child("types").is_some();
    if !is_project(xml) && !lacks_only_the_namespace {
        let root = quoted(element.tag());
        return Err(remark(lines.line(element.range().start), Problem::NotAProject { root }));
    }
    Ok(document)
}

pub(super) trait Navigation<'a>: Copy {
    fn tag(self) -> &'a str;

    fn elements(self) -> impl Iterator<Item = Xml<'a>>;

    /// An attribute that is there and not blank, trimmed.
    fn value(self, attribute: &str) -> Option<&'a str>;

    /// The text within, without its XHTML markup.
    fn prose(self) -> String;

    fn all(self, tag: &'static str) -> impl Iterator<Item = Xml<'a>> {
        self.elements().filter(move |child| child.tag() == tag)
    }

    fn child(self, tag: &'static str) -> Option<Xml<'a>> {
        self.all(tag).next()
    }

    /// The `<item>`s in a `<list>`.
    fn listed(self, list: &'static str, item: &'static str) -> impl Iterator<Item = Xml<'a>> {
        self.all(list).flat_map(move |list| list.all(item))
    }

    fn documentation(self) -> String {
        self.child("documentation").map(Navigation::prose).unwrap_or_default()
    }
}

impl<'a> Navigation<'a> for Xml<'a> {
    fn tag(self) -> &'a str {
        self.tag_name().name()
    }

    fn elements(self) -> impl Iterator<Item = Xml<'a>> {
        self.children().filter(Xml::is_element)
    }

    fn value(self, attribute: &str) -> Option<&'a str> {
        self.attribute(attribute).map(str::trim).filter(|value| !value.is_empty())
    }

    fn prose(self) -> String {
        let mut prose = String::new();
        for node in self.descendants() {
            match node.tag() {
                "br" => prose.push('\n'),
                "p" | "div" if !prose.is_empty() => prose.push('\n'),
                _ if is_content(node) => prose.extend(node.text()),
                _ => {}
            }
        }
        prose
    }
}

/// Whether this is text, other than the indentation between tags.
pub(super) fn is_content(node: Xml<'_>) -> bool {
    let is_indentation = |text: &str| text.contains('\n') && text.trim().is_empty();
    node.is_text() && !node.text().is_some_and(is_indentation)
}

impl<'a> Importer<'a> {
    pub(super) fn missing<T>(&self, node: Xml<'_>, part: &'static str) -> Outcome<T> {
        self.refuse(node, Problem::Missing { element: quoted(node.tag()), part })
    }

    pub(super) fn bad_value<T>(&self, node: Xml<'_>, attribute: &str) -> Outcome<T> {
        let value = quoted(node.attribute(attribute).unwrap_or_default());
        self.refuse(node, Problem::BadValue { attribute: attribute.to_owned(), value })
    }

    pub(super) fn unsupported<T>(&self, node: Xml<'_>) -> Outcome<T> {
        let name = node.value("name").map(|name| format!(" name=\"{}\"", quoted(name)));
        let construct = format!("<{}{}>", quoted(node.tag()), name.unwrap_or_default());
        self.refuse(node, Problem::Unsupported { construct })
    }

    /// Refuses any child that the schema does not allow here, since it might be code.
    pub(super) fn allow(&self, node: Xml<'_>, tags: &[&str]) -> Outcome {
        let is_known = |tag| tags.contains(&tag) || matches!(tag, "addData" | "documentation");
        let stranger = node.elements().find(|child| !is_known(child.tag()));
        stranger.map_or(Ok(()), |stranger| self.unsupported(stranger))
    }

    pub(super) fn part(&self, node: Xml<'a>, tag: &'static str) -> Outcome<Xml<'a>> {
        node.child(tag).map_or_else(|| self.missing(node, tag), Ok)
    }

    pub(super) fn required(&self, node: Xml<'a>, attribute: &'static str) -> Outcome<&'a str> {
        node.value(attribute).map_or_else(|| self.missing(node, attribute), Ok)
    }

    pub(super) fn number(&self, node: Xml<'_>, attribute: &str) -> Outcome<Option<u64>> {
        let number = node.value(attribute).map(str::parse).transpose();
        number.or_else(|_| self.bad_value(node, attribute))
    }

    pub(super) fn id(&self, node: Xml<'_>, attribute: &'static str) -> Outcome<u64> {
        self.number(node, attribute)?.map_or_else(|| self.missing(node, attribute), Ok)
    }

    /// A coordinate or a length, in whole pixels.
    pub(super) fn pixels(&self, node: Xml<'_>, attribute: &str) -> Outcome<i64> {
        match node.value(attribute).map_or(Ok(0.0), str::parse::<f64>) {
            Ok(pixels) if pixels.abs() < 1e12 => Ok(pixels.round() as i64),
            _ => self.bad_value(node, attribute),
        }
    }

    pub(super) fn flag(&self, node: Xml<'_>, attribute: &str) -> Outcome<bool> {
        let table = [("true", true), ("1", true), ("false", false), ("0", false)];
        Ok(self.choice(node, attribute, &table)?.unwrap_or(false))
    }

    pub(super) fn choice<T: Copy>(
        &self,
        node: Xml<'_>,
        attribute: &str,
        table: &[(&str, T)],
    ) -> Outcome<Option<T>> {
        let Some(word) = node.value(attribute).filter(|&word| word != "none") else {
            return Ok(None);
        };
        meaning(table, word).map_or_else(|| self.bad_value(node, attribute), |it| Ok(Some(it)))
    }
}

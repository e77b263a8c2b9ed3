//! How a file begins: new in one of the languages, or opened.

use flexplc_messages::{Sheet, TextFile};
use flexplc_project::names;
use flexplc_syntax::{Dialect, SyntaxKind, is_name, tokens};

use super::Form;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Ladder,
    Blocks,
    Chart,
    Text,
    Instructions,
    StatementList,
    Generated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Program,
    FunctionBlock,
}

impl Notation {
    pub const ALL: [Self; 7] = [
        Self::Ladder,
        Self::Chart,
        Self::Blocks,
        Self::Text,
        Self::Instructions,
        Self::StatementList,
        Self::Generated,
    ];

    /// That of the first drawing in `text`.
    pub fn drawn_in(text: &str) -> Option<Self> {
        tokens(text).find_map(|token| match token.kind {
            SyntaxKind::EndRung => Some(Self::Ladder),
            SyntaxKind::EndNetwork => Some(Self::Blocks),
            SyntaxKind::EndStep => Some(Self::Chart),
            _ => None,
        })
    }

    /// Those that the lesson allows, in the order in which they are offered. Never empty.
    pub fn allowed(sheet: &Sheet) -> Vec<Self> {
        let named = |it: &Self| sheet.languages.iter().any(|name| name == it.key());
        let some = Vec::from_iter(Self::ALL.into_iter().filter(named));
        if some.is_empty() { Self::ALL.to_vec() } else { some }
    }

    /// The key of its name in the catalogue.
    pub fn label(self) -> &'static str {
        match self {
            Self::Ladder => "in-ld",
            Self::Blocks => "in-fbd",
            Self::Chart => "in-sfc",
            Self::Text => "in-st",
            Self::Instructions => "in-il",
            Self::StatementList => "in-s7",
            Self::Generated => "in-isagraf",
        }
    }

    /// What a lesson calls it.
    fn key(self) -> &'static str {
        match self {
            Self::StatementList => "s7-200",
            Self::Generated => "isagraf",
            _ => self.extension(),
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Self::Ladder => "ld",
            Self::Blocks => "fbd",
            Self::Chart => "sfc",
            Self::Text => "st",
            Self::Instructions => "il",
            Self::StatementList => "awl",
            Self::Generated => "txt",
        }
    }
}

/// The form in which `text` is best first seen.
pub fn form_for(text: &str) -> Form {
    Notation::drawn_in(text).map_or(Form::Text, |_| Form::Drawing)
}

/// A file that holds one empty unit called `name`, if a unit can be called that.
pub fn new_file(name: &str, notation: Notation, unit: Unit) -> Option<TextFile> {
    if !is_name(name) {
        return None;
    }
    let iec = |body| iec_unit(name, unit, body);
    let text = match notation {
        Notation::Ladder => iec("  RUNG END_RUNG"),
        Notation::Blocks => iec("  NETWORK END_NETWORK"),
        Notation::Chart => iec("  INITIAL_STEP S0: END_STEP"),
        Notation::Text => iec(""),
        Notation::Instructions => iec("  LD TRUE"),
        Notation::StatementList => {
            let keyword =
                if unit == Unit::Program { "ORGANIZATION_BLOCK" } else { "SUBROUTINE_BLOCK" };
            format!("{keyword} {name}\nBEGIN\nNetwork 1\nLD     SM0.0\n\nEND_{keyword}\n")
        }
        Notation::Generated => include_str!("isagraf.txt").replace("CHART", name),
    };
    Some(TextFile { name: names::tidy(&format!("{name}.{}", notation.extension())), text })
}

fn iec_unit(name: &str, unit: Unit, body: &str) -> String {
    let (keyword, sections): (_, &[_]) = match unit {
        Unit::Program => ("PROGRAM", &["VAR"]),
        Unit::FunctionBlock => ("FUNCTION_BLOCK", &["VAR_INPUT", "VAR_OUTPUT", "VAR"]),
    };
    let sections = String::from_iter(sections.iter().map(|it| format!("  {it}\n  END_VAR\n")));
    format!("{keyword} {name}\n{sections}\n{body}\nEND_{keyword}\n")
}

/// A starter or an example, named for its language.
pub fn given(text: &str, sheet: &Sheet) -> TextFile {
    let mut allowed = Notation::allowed(sheet);
    allowed.retain(|it| !matches!(it, Notation::StatementList | Notation::Generated));
    let notation = match (Dialect::of(text), Notation::drawn_in(text), allowed.as_slice()) {
        (Dialect::S7, ..) => Notation::StatementList,
        (Dialect::Isagraf, ..) => Notation::Generated,
        (_, Some(drawn), _) | (_, _, &[drawn]) => drawn,
        _ => Notation::Text,
    };
    TextFile::new(format!("main.{}", notation.extension()), text)
}

pub fn is_xml(name: &str) -> bool {
    names::split(name).1.eq_ignore_ascii_case(".xml")
}

/// A file from outside. XML has become text by now, and is named for what it holds.
pub fn opened(name: &str, text: &str) -> TextFile {
    let name = if is_xml(name) {
        let notation = Notation::drawn_in(text).unwrap_or(Notation::Text);
        &format!("{}.{}", names::split(name).0, notation.extension())
    } else {
        name
    };
    TextFile::new(names::tidy(name), text)
}

#[cfg(test)]
mod tests {
    use super::Notation::*;
    use super::*;

    #[test]
    fn every_template_parses_and_the_graphical_ones_are_drawn() {
        for notation in Notation::ALL {
            let is_drawn = matches!(notation, Ladder | Blocks | Chart);
            for unit in [Unit::Program, Unit::FunctionBlock] {
                let text = new_file("pompe", notation, unit).unwrap().text;
                assert!(flexplc_syntax::parse(&text).errors().is_empty(), "{text}");
                assert_eq!(Notation::drawn_in(&text), is_drawn.then_some(notation));
            }
        }
    }

    #[test]
    fn a_unit_needs_a_name_of_the_language() {
        assert_eq!(
            ["", "a b", "IF", "2x", "a.st"].map(|it| new_file(it, Text, Unit::Program)),
            [const { None }; 5]
        );
    }
}

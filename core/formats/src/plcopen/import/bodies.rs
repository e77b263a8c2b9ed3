//! The bodies of POUs and actions, in any language.

use super::{Importer, Outcome, Xml, codesys, document::Navigation};
use crate::diagram::Notation;

const LANGUAGES: [&str; 5] = ["ST", "IL", "LD", "FBD", "SFC"];

/// An action that an action block holds in place, and the name it is given.
pub(super) struct InlineAction<'a> {
    pub name: String,
    pub body: Xml<'a>,
}

impl<'a> Importer<'a> {
    pub(super) fn pou_bodies(&mut self, pou: Xml<'a>) -> Outcome {
        if pou.listed("body", "SFC").next().is_some() {
            self.review_chart_flags(pou);
        }
        let mut inline = Vec::new();
        for worksheet in pou.all("body") {
            self.out.gap();
            inline.extend(self.body(worksheet)?);
        }
        for action in pou.listed("actions", "action") {
            self.introduce(action);
            self.action(self.name(action, "name")?, self.part(action, "body")?)?;
        }
        self.inline_actions(inline)
    }

    fn inline_actions(&mut self, actions: Vec<InlineAction<'a>>) -> Outcome {
        actions.into_iter().try_for_each(|action| {
            self.out.gap();
            self.action(&action.name, action.body)
        })
    }

    fn action(&mut self, name: &str, body: Xml<'a>) -> Outcome {
        self.enclosed(body, &format!("ACTION {name}:"), "END_ACTION", |it| {
            let inline = it.body(body)?;
            it.inline_actions(inline)
        })
    }

    /// The element that holds the code of a body. None if the body is empty.
    pub(super) fn language(&self, body: Xml<'a>) -> Outcome<Option<Xml<'a>>> {
        self.allow(body, &LANGUAGES)?;
        let mut languages = body.elements().filter(|child| LANGUAGES.contains(&child.tag()));
        match (languages.next(), languages.next()) {
            (_, Some(second)) => self.unsupported(second),
            // A continuous function chart is FBD that stands beside an empty ST.
            (language, None) => Ok(codesys::data(body, "cfc").or(language)),
        }
    }

    /// Writes a body, and returns the actions that must be declared after it.
    pub(super) fn body(&mut self, body: Xml<'a>) -> Outcome<Vec<InlineAction<'a>>> {
        self.out.comment(self.line(body), &body.documentation());
        let Some(language) = self.language(body)? else { return Ok(Vec::new()) };
        match language.tag() {
            "ST" | "IL" => self.code(language)?,
            "SFC" => return self.chart(language),
            tag => {
                let notation = if tag == "LD" { Notation::Ladder } else { Notation::Blocks };
                let drawing = self.drawing(notation, language.elements())?;
                self.networks(&drawing)?;
            }
        }
        Ok(Vec::new())
    }
}

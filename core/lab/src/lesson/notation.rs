//! The five languages, and which of them a file is written in.

use std::fmt;
use std::ops::Range;

use flexplc_syntax::ast::{Body, ChartElement, Code, Item, Node};
use serde::Deserialize;

/// A language of IEC 61131-3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    St,
    Il,
    Ld,
    Fbd,
    Sfc,
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::St => "ST",
            Self::Il => "IL",
            Self::Ld => "LD",
            Self::Fbd => "FBD",
            Self::Sfc => "SFC",
        })
    }
}

impl Notation {
    /// The language and the first piece of each stretch of code in a file. A chart counts as SFC
    /// whatever its actions and transitions are written in.
    pub(crate) fn used_in(text: &str) -> Vec<(Self, Range<usize>)> {
        let mut found = Vec::new();
        for item in flexplc_syntax::parse(text).tree().items() {
            if let Item::Pou(pou) = item {
                found.extend(pou.body().iter().flat_map(Self::of_body));
            }
        }
        found
    }

    fn of_body(body: &Body) -> Vec<(Self, Range<usize>)> {
        let code = body.code().filter_map(|code| match code {
            Code::Statements(list) => Some((Self::St, list.statements().next()?.range())),
            Code::Instructions(list) => Some((Self::Il, list.lines().next()?.range())),
            Code::Network(network) if network.is_ladder() => Some((Self::Ld, network.range())),
            Code::Network(network) => Some((Self::Fbd, network.range())),
        });
        let mut found = Vec::from_iter(code.map(|(notation, range)| (notation, range.into())));
        match body.elements().find(|element| !matches!(element, ChartElement::Action(_))) {
            Some(element) => found.push((Self::Sfc, element.range().into())),
            None => found.extend(
                body.actions().filter_map(|it| it.body()).flat_map(|it| Self::of_body(&it)),
            ),
        }
        found
    }
}

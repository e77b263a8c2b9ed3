//! What a lesson adds to a plant's model: its observer, and the conditions of its rules and
//! scenarios. They run after each scan of the PLC, before the physics answers it.

use flexplc_engine::{Program, Variable};
use flexplc_syntax::SyntaxKind;
use flexplc_syntax::ast::{Item, Node};

use super::Signal;
use crate::source::{Source, Word};
use crate::{Cause, ContentError, Place};

/// A BOOL expression that a [`Machine`](crate::Machine) keeps up to date.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Condition(usize);

pub(crate) struct Watch {
    /// Blamed for what no other place explains.
    manifest: Place,
    pub(super) observer: Option<Source>,
    conditions: Vec<(String, Place)>,
}

/// The variables through which a machine talks to its watch.
pub(crate) struct WatchTerminals {
    pub is_due: Variable,
    /// One for each signal, or none if the lesson never reads `plc`.
    pub plc_side: Vec<Variable>,
    flags: Vec<Variable>,
}

impl WatchTerminals {
    pub fn flag(&self, condition: Condition) -> &Variable {
        &self.flags[condition.0]
    }
}

impl Watch {
    pub fn new(manifest: &Source, observer: Option<Source>) -> Self {
        Self { manifest: manifest.place(0), observer, conditions: Vec::new() }
    }

    pub fn add(&mut self, source: &Source, expression: &Word) -> Condition {
        self.conditions.push((expression.to_string(), source.place(expression.span().start)));
        Condition(self.conditions.len() - 1)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.observer.is_none() && self.conditions.is_empty()
    }

    fn reads_plc_side(&self) -> bool {
        let texts = self.conditions.iter().map(|(text, _)| text);
        let mut texts = texts.chain(self.observer.as_ref().map(|observer| &observer.text));
        texts.any(|text| names_in(text).any(|name| name.eq_ignore_ascii_case("plc")))
    }

    /// The ST that runs the observer and evaluates the conditions, and where each one starts.
    pub(super) fn code(&self, signals: &[Signal]) -> (String, Vec<usize>) {
        let mut code = String::new();
        if self.reads_plc_side() {
            code += "TYPE lesson_signals : STRUCT\n";
            code.extend(signals.iter().map(|it| format!("{} : {};\n", it.name, it.ty.name())));
            code += "END_STRUCT; END_TYPE VAR_GLOBAL plc : lesson_signals; END_VAR\n";
        }
        code += &format!(
            "VAR_GLOBAL
               lesson_is_due : BOOL; lesson_flags : ARRAY[0..{}] OF BOOL; scan_time : LREAL;
             END_VAR
             PROGRAM lesson_watch
             IF lesson_is_due THEN\n",
            self.conditions.len()
        );
        code.extend(self.observer.iter().flat_map(programs).map(|name| format!("{name}();\n")));
        let mut starts = Vec::new();
        for (index, (text, _)) in self.conditions.iter().enumerate() {
            starts.push(code.len());
            // The line ends before the bracket does, in case the text ends in a comment.
            code += &format!("lesson_flags[{index}] := ({text}\n);\n");
        }
        code += "lesson_is_due := FALSE; scan_time := 0.0; END_IF;
                 scan_time := scan_time + step_time;
                 END_PROGRAM";
        (code, starts)
    }

    /// `starts` and `position` are places in [`code`](Self::code).
    pub(super) fn blame(&self, starts: &[usize], position: usize, cause: Cause) -> ContentError {
        let condition = starts.iter().rposition(|&start| start <= position);
        condition.map_or(&self.manifest, |index| &self.conditions[index].1).clone().error(cause)
    }

    pub(super) fn terminals(
        &self,
        program: &Program,
        signals: &[Signal],
    ) -> Result<WatchTerminals, ContentError> {
        let find = |name: String| {
            let blame = |message| self.manifest.clone().error(Cause::Malformed(message));
            program.lookup(&name).map_err(|error| blame(error.to_string()))
        };
        let signals = if self.reads_plc_side() { signals } else { &[] };
        let plc_side = signals.iter().map(|signal| find(format!("plc.{}", signal.name)));
        let flags = (0..self.conditions.len()).map(|index| find(format!("lesson_flags[{index}]")));
        Ok(WatchTerminals {
            is_due: find("lesson_is_due".to_owned())?,
            plc_side: plc_side.collect::<Result<_, _>>()?,
            flags: flags.collect::<Result<_, _>>()?,
        })
    }
}

/// The identifiers in some ST.
pub(crate) fn names_in(code: &str) -> impl Iterator<Item = &str> {
    let tokens = flexplc_syntax::tokens(code).map(|token| &code[token.range]);
    tokens.filter(|word| word.starts_with(|first: char| first.is_alphabetic()))
}

fn programs(file: &Source) -> Vec<String> {
    let names = flexplc_syntax::parse(&file.text).tree().items().filter_map(|item| {
        let Item::Pou(pou) = item else { return None };
        let header = pou.header()?;
        (header.keyword()?.kind() == SyntaxKind::Program).then_some(header.name()?.text())
    });
    names.collect()
}

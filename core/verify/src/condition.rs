//! A Boolean expression about a program.
//!
//! Its names are those of a trace, in any dialect, and the rest is ST. It is compiled as a small
//! program of its own, with a copy of each variable that it names, so the program under test stays
//! exactly as it is.

use std::{sync::Arc, time::Duration};

use flexplc_compiler::{Compiler, Diagnostic, Severity};
use flexplc_engine::{Elementary, LookupError, Plc, Program, Value, Variable, ir::Type};
use flexplc_syntax::{SyntaxKind, closest};

use crate::{Premises, premises::is_output};

const LONGEST: usize = 4000;

/// What is wrong with a condition, or with the name of a free input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mistake {
    /// It is empty, far too long, or a statement.
    NotACondition,
    Unknown {
        name: String,
        meant: Option<String>,
    },
    Ambiguous {
        name: String,
        candidates: Vec<String>,
    },
    NotOneValue(String),
    /// A string, or a part of a step.
    NotFree(String),
    /// With the names that the compiler's placeholders stand for.
    Malformed(Box<Diagnostic>, Vec<String>),
}

impl Mistake {
    pub(crate) fn of_lookup(error: LookupError, program: &Program) -> Self {
        match error {
            LookupError::Unknown(name) => {
                let meant = closest(&name, program.names().map(|name| &**name)).map(str::to_owned);
                Self::Unknown { name, meant }
            }
            LookupError::Ambiguous { name, candidates } => Self::Ambiguous { name, candidates },
            LookupError::NotOneValue { name, .. } => Self::NotOneValue(name),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Operand {
    pub name: String,
    pub variable: Variable,
    /// Its copy in the condition's own program.
    pub own: Variable,
    pub is_output: bool,
}

#[derive(Clone)]
pub struct Condition {
    text: String,
    pub(crate) judge: Arc<Program>,
    pub(crate) operands: Vec<Operand>,
    pub(crate) result: Variable,
}

pub(crate) fn placeholder(index: usize) -> String {
    format!("operand_{index}_of")
}

enum Piece<'a> {
    Text(&'a str),
    Operand(usize),
    /// A name that is no variable's, and so must be a value of an enumeration.
    Value(&'a str),
}

impl Premises {
    pub fn condition(&self, text: &str) -> Result<Condition, Mistake> {
        let text = text.trim().trim_end_matches(';');
        if text.is_empty() || text.len() > LONGEST {
            return Err(Mistake::NotACondition);
        }
        let mut named = Vec::new();
        let pieces = self.pieces(text, &mut named)?;
        let mut source = String::from("PROGRAM judge VAR verdict : BOOL;");
        for (index, (_, variable)) in named.iter().enumerate() {
            let ty = variable
                .ty()
                .scalar()
                .map_or_else(|| variable.ty().to_string(), |ty| ty.to_string());
            source += &format!(" {} : {ty};", placeholder(index));
        }
        source += " END_VAR verdict :=\n";
        for piece in pieces {
            source += &match piece {
                Piece::Text(text) => text.to_owned(),
                Piece::Operand(index) => placeholder(index),
                Piece::Value(name) => enumerated(name, &named).ok_or_else(|| {
                    Mistake::of_lookup(LookupError::Unknown(name.to_owned()), &self.program)
                })?,
            };
        }
        let mut compiler = Compiler::without_statement_lists();
        compiler.set_file("condition.st", &(source + "\n; END_PROGRAM"));
        let judge = compiler.build().map_err(|found| {
            let first = found.into_iter().find(|it| it.severity() == Severity::Error);
            let names = named.iter().map(|(name, _)| name.clone()).collect();
            first.map_or(Mistake::NotACondition, |it| Mistake::Malformed(Box::new(it), names))
        })?;
        let own = |name: &str| judge.lookup(name).map_err(|_| Mistake::NotACondition);
        let operand = |(index, (name, variable)): (usize, (String, Variable))| {
            Ok(Operand {
                own: own(&placeholder(index))?,
                is_output: is_output(&self.program, &variable),
                name,
                variable,
            })
        };
        let operands =
            named.into_iter().enumerate().map(operand).collect::<Result<_, Mistake>>()?;
        Ok(Condition { text: text.to_owned(), operands, result: own("verdict")?, judge })
    }

    fn pieces<'t>(
        &self,
        text: &'t str,
        named: &mut Vec<(String, Variable)>,
    ) -> Result<Vec<Piece<'t>>, Mistake> {
        let (mut pieces, mut rest) = (Vec::new(), text);
        while let Some(token) = flexplc_syntax::tokens(rest).next() {
            let path = path_at(rest);
            let after = rest[path.len()..].trim_start();
            let is_name = matches!(token.kind, SyntaxKind::Identifier | SyntaxKind::Address);
            let is_step = path.starts_with(|it: char| it.is_ascii_digit())
                && path.ends_with(['X', 'x', 'T', 't'])
                && path.contains('.');
            let (piece, length) = if token.kind == SyntaxKind::Semicolon {
                return Err(Mistake::NotACondition);
            } else if is_name && after.starts_with('#') {
                let literal = &rest[..rest.len() - after.len() + 1 + path_at(&after[1..]).len()];
                let is_typed = Elementary::from_name(path).is_some();
                (if is_typed { Piece::Text(literal) } else { Piece::Value(literal) }, literal.len())
            } else if !(is_name || is_step) || path.is_empty() || after.starts_with('(') {
                (Piece::Text(&rest[..token.range.end]), token.range.end)
            } else if let Some((name, variable, length)) = self.variable(path)? {
                let known = named.iter().position(|(_, known)| *known == variable);
                named.extend(known.is_none().then_some((name, variable)));
                (Piece::Operand(known.unwrap_or(named.len() - 1)), length)
            } else if path.eq_ignore_ascii_case("t") && after.starts_with('/') {
                (Piece::Text(path), path.len())
            } else {
                (Piece::Value(path), path.len())
            };
            pieces.push(piece);
            rest = &rest[length..];
        }
        Ok(pieces)
    }

    /// The variable that a path starts with: the name that finds it, and how much of the path that is.
    fn variable(&self, path: &str) -> Result<Option<(String, Variable, usize)>, Mistake> {
        let alias =
            self.aliases.iter().find(|(name, _)| name.is(path)).map(|(_, meant)| meant.clone());
        // A chart's own ways to name a step: `Xfill` for `fill.X`, and `12.T` for `X12.T`.
        let step = match path.strip_prefix(['X', 'x']) {
            Some(step) => Some(format!("{step}.X")),
            None => path.starts_with(|it: char| it.is_ascii_digit()).then(|| format!("X{path}")),
        };
        let whole = [alias, Some(path.to_owned()), step]
            .into_iter()
            .flatten()
            .map(|name| (name, path.len()));
        let is_bit =
            |(_, bit): &(&str, &str)| bit.trim_start_matches(['%', 'X', 'x']).parse::<u8>().is_ok();
        let word = path.rsplit_once('.').filter(is_bit).filter(|_| !path.starts_with('%'));
        for (name, length) in whole.chain(word.map(|(word, _)| (word.to_owned(), word.len()))) {
            match self.program.lookup(&name) {
                Ok(variable) => return Ok(Some((name, variable, length))),
                Err(LookupError::Unknown(_)) => {}
                Err(error) => return Err(Mistake::of_lookup(error, &self.program)),
            }
        }
        Ok(None)
    }
}

/// The start of `text` that could be a path, such as `main.table[1, 2].Q`.
fn path_at(text: &str) -> &str {
    let mut is_in_brackets = false;
    let end = text.find(|letter: char| {
        let belongs = is_in_brackets || letter.is_alphanumeric() || "_%.[".contains(letter);
        is_in_brackets = (is_in_brackets || letter == '[') && letter != ']';
        !belongs
    });
    &text[..end.unwrap_or(text.len())]
}

/// The number of a value of one of the enumerations that the named variables have.
fn enumerated(written: &str, named: &[(String, Variable)]) -> Option<String> {
    let (owner, name) =
        written.rsplit_once(['#', '.']).map_or((None, written), |(a, b)| (Some(a.trim()), b));
    let mut numbers = named.iter().filter_map(|(_, variable)| match variable.ty() {
        Type::Enumeration(it) if owner.is_none_or(|owner| it.name.is(owner)) => it.value(name),
        _ => None,
    });
    let number = numbers.next()?;
    numbers.all(|other| other == number).then(|| format!("({number})"))
}

impl Condition {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The variables that it reads, as [`Program::lookup`] takes them.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.operands.iter().map(|operand| operand.name.as_str())
    }

    pub(crate) fn has_outputs(&self) -> bool {
        self.operands.iter().any(|operand| operand.is_output)
    }

    /// Follows the condition through a run whose scans are `period` apart.
    pub fn judge(&self, period: Duration) -> Judge {
        let mut plc = Plc::new(Arc::clone(&self.judge));
        plc.set_period(period);
        Judge { condition: self.clone(), plc }
    }
}

/// A condition may hold an edge or a delay, so it must be asked once for each scan.
pub struct Judge {
    condition: Condition,
    plc: Plc,
}

impl Judge {
    /// There is no answer once the condition has divided by zero.
    pub fn holds(&mut self, plc: &Plc) -> Option<bool> {
        self.ask(plc, false)
    }

    pub(crate) fn with_outputs_off(&mut self, plc: &Plc) -> Option<bool> {
        self.ask(plc, true)
    }

    fn ask(&mut self, plc: &Plc, is_stopped: bool) -> Option<bool> {
        for Operand { variable, own, is_output, .. } in &self.condition.operands {
            let value = match own.ty() {
                Type::Text(_) => plc.read(variable),
                ty => Value::from_cell(
                    ty,
                    if is_stopped && *is_output { 0 } else { plc.read_cell(variable) },
                ),
            };
            self.plc.write(own, &value).ok()?;
        }
        _ = self.plc.scan();
        self.plc.fault().is_none().then(|| self.plc.read_cell(&self.condition.result) != 0)
    }

    pub(crate) fn work(&self) -> u64 {
        2 + 2 * self.condition.operands.len() as u64
    }
}

//! What a name field offers while it is typed in.

use flexplc_syntax::ast::{self, AstNode, Node};
use flexplc_syntax::{SyntaxKind, tokens};

use crate::call::{Call, Port};
use crate::edit::{find, operand};
use crate::expression::key;
use crate::scope::Scope;
use crate::{BLANK, Library, Nature, Parameter, Role, Target, Usage};

const MOST_SUGGESTIONS: usize = 40;
/// The blocks that a course starts with come first.
const COMMON: [&str; 12] =
    ["TON", "TOF", "TP", "CTU", "CTD", "SR", "RS", "R_TRIG", "AND", "OR", "MOVE", "ADD"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub label: String,
    /// Its type or its pins, as code.
    pub detail: String,
    /// What the field holds if it is chosen.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub name: String,
    pub ty: String,
    pub usage: Usage,
}

/// Lower is better. None if `word` is not in `label`.
fn likeness(label: &str, word: &str) -> Option<u8> {
    let (label, word) = (key(label), key(word));
    label.find(&word).map(|at| if label == word { 0 } else { 1 + u8::from(at > 0) })
}

pub fn suggest_blocks(library: &Library, typed: &str) -> Vec<Suggestion> {
    let names = |pins: &[Parameter]| Vec::from_iter(pins.iter().map(|it| &*it.name)).join(" ");
    // An edge is drawn on a pin.
    let callables = library
        .callables
        .iter()
        .filter(|it| it.nature != Nature::Program && !matches!(&*it.name, "RISING" | "FALLING"));
    let described =
        callables.map(|it| (&it.name, format!("{} → {}", names(&it.inputs), names(&it.outputs))));
    let all = described.chain(library.conversions.iter().map(|name| (name, String::new())));
    let mut found = Vec::from_iter(
        all.filter_map(|(name, detail)| Some((likeness(name, typed.trim())?, name, detail))),
    );
    tiny_sort::stable::sort_by_key(&mut found, |(likeness, name, _)| {
        (*likeness, COMMON.iter().position(|it| it == name).unwrap_or(COMMON.len()))
    });
    found
        .into_iter()
        .take(MOST_SUGGESTIONS)
        .map(|(_, name, detail)| Suggestion { label: name.clone(), detail, text: name.clone() })
        .collect()
}

fn scope<'a>(file: &ast::SourceFile, library: &'a Library, target: &Target) -> Option<Scope<'a>> {
    let holds = |pou: &ast::Pou| std::ops::Range::from(pou.range()).contains(&target.offset);
    Some(Scope::new(file.syntax().children().filter_map(ast::Pou::cast).find(holds)?, library))
}

/// The type that a place takes, if that is known, and whether the place is written.
fn wanted(file: &ast::SourceFile, scope: &Scope, target: &Target) -> (Option<String>, bool) {
    let of_port = |call: &Call, port: Option<&Port>| {
        let is_logic = matches!(&*key(&call.type_name), "AND" | "OR" | "XOR" | "NOT");
        port.and_then(|it| it.parameter.ty.clone()).or_else(|| is_logic.then(|| "BOOL".to_owned()))
    };
    let call = find(file.syntax(), target.offset).map(|it| Call::new(&it, scope));
    match (&target.role, call) {
        (Role::Input(pin), Some(call)) => (of_port(&call, call.input(pin)), false),
        (Role::Output(pin), Some(call)) => (of_port(&call, call.output(pin)), true),
        (Role::Operand, _) => {
            let Some(parent) =
                operand(file.syntax(), target.offset).and_then(|it| it.syntax().parent())
            else {
                return (None, false);
            };
            if let Some(assignment) = ast::Assignment::cast(parent.clone()) {
                let is_written = usize::from(assignment.range().start()) == target.offset;
                let other = if is_written { assignment.value() } else { assignment.target() };
                return (other.and_then(|it| scope.type_of(&it)), is_written);
            }
            let Some(argument) = ast::Argument::cast(parent.clone()) else {
                return (Some("BOOL".to_owned()), false);
            };
            let call =
                parent.ancestors().find_map(ast::CallExpr::cast).map(|it| Call::new(&it, scope));
            (
                call.and_then(|call| {
                    of_port(&call, call.outputs.iter().find(|it| it.arguments.contains(&argument)))
                }),
                true,
            )
        }
        (role, _) => (Some("BOOL".to_owned()), matches!(role, Role::Coil | Role::Association)),
    }
}

fn takes_expressions(role: &Role) -> bool {
    role.pin().is_some()
        || matches!(
            role,
            Role::Contact | Role::Coil | Role::Operand | Role::Transition | Role::Association
        )
}

/// The names that could end what is typed, those of the right type first.
pub fn suggest_names(
    file: &ast::SourceFile,
    library: &Library,
    target: &Target,
    typed: &str,
) -> Vec<Suggestion> {
    let Some(scope) = scope(file, library, target) else { return Vec::new() };
    let head = typed.trim_end_matches(|it: char| it.is_alphanumeric() || matches!(it, '_' | '.'));
    let word = &typed[head.len()..];
    let (ty, is_written) = wanted(file, &scope, target);
    let untyped = |name: ast::Name| (name.text(), String::new());
    let mut names = Vec::new();
    match &target.role {
        Role::Link => names.extend(scope.steps().into_iter().map(untyped)),
        Role::Jump => names.extend(
            scope
                .all::<ast::Label>()
                .filter_map(|it| it.name())
                .map(untyped)
                .chain([("RETURN".to_owned(), String::new())]),
        ),
        role if takes_expressions(role) && !head.ends_with(['#', '%', '\'']) => {
            for variable in scope.variables() {
                let Some(block) =
                    library.callable(&variable.ty).filter(|it| it.nature == Nature::Block)
                else {
                    let is_input =
                        variable.address.as_ref().is_some_and(|it| key(it).starts_with("%I"));
                    let address =
                        variable.address.as_ref().map(|it| format!(" {it}")).unwrap_or_default();
                    names.extend(
                        (!is_input || !is_written || !head.is_empty())
                            .then(|| (variable.name.clone(), format!("{}{address}", variable.ty))),
                    );
                    continue;
                };
                let outputs = block.outputs.into_iter().filter(|_| !is_written);
                names.extend(outputs.map(|it| {
                    (format!("{}.{}", variable.name, it.name), it.ty.unwrap_or_default())
                }));
            }
            if *role == Role::Association {
                names.extend(scope.actions().map(|it| (it.text(), "ACTION".to_owned())));
            } else if !is_written {
                for step in scope.steps() {
                    names.extend(
                        [("X", "BOOL"), ("T", "TIME")].map(|(part, ty)| {
                            (format!("{}.{part}", step.of_step()), ty.to_owned())
                        }),
                    );
                }
                names.extend(library.values.iter().map(|it| (it.clone(), String::new())));
            }
        }
        _ => {}
    }
    let fits = |detail: &str| detail.split(' ').next() == ty.as_deref() || detail == "ACTION";
    let mut found = Vec::from_iter(
        names
            .into_iter()
            .filter_map(|(label, detail)| Some((likeness(&label, word)?, label, detail))),
    );
    found.retain(|(.., detail)| {
        !word.is_empty() || (head.is_empty() && (ty.is_none() || detail.is_empty() || fits(detail)))
    });
    tiny_sort::stable::sort_by_key(&mut found, |(likeness, _, detail)| (*likeness, !fits(detail)));
    let suggestion = |(_, label, detail): (u8, String, String)| Suggestion {
        text: format!("{head}{label}"),
        label,
        detail,
    };
    found.into_iter().take(MOST_SUGGESTIONS).map(suggestion).collect()
}

/// The ways to declare the first name in `typed` that means nothing yet.
pub fn declarations(
    file: &ast::SourceFile,
    library: &Library,
    target: &Target,
    typed: &str,
) -> Vec<Declaration> {
    use SyntaxKind::{
        Ampersand, And, Assign, CloseParen, Dot, DownArrow, Hash, Identifier, If, Not, OpenParen,
        Or, Slash, SuffixedNumber, UpArrow, Xor,
    };
    let Some(scope) = scope(file, library, target).filter(|_| takes_expressions(&target.role))
    else {
        return Vec::new();
    };
    let mut words = Vec::from_iter(
        tokens(typed).filter(|it| !it.kind.is_trivia()).map(|it| (it.kind, &typed[it.range])),
    );
    if target.role == Role::Association {
        // Between an action and its condition stands its qualifier, and a forcing order has no variable.
        let condition = words.iter().position(|(kind, _)| *kind == If).unwrap_or(words.len());
        let is_order = words.get(1).is_some_and(|(kind, _)| *kind == Identifier);
        words.drain(usize::from(!is_order).min(condition)..condition);
    }
    let kind = |at: Option<usize>| at.and_then(|at| words.get(at)).map(|(kind, _)| *kind);
    let is_new = |&at: &usize| {
        let (before, (own, name), after) = (kind(at.checked_sub(1)), words[at], kind(Some(at + 1)));
        own == Identifier
            && !matches!(before, Some(Dot | Hash))
            && !matches!(after, Some(Dot | Hash | OpenParen | Assign | Slash))
            && !matches!(name, "_" | BLANK)
            && !scope.knows(name)
    };
    let Some(at) = (0..words.len()).find(is_new) else { return Vec::new() };
    let is_logic = |kind| {
        matches!(
            kind,
            None | Some(
                And | Ampersand
                    | Or
                    | Xor
                    | Not
                    | If
                    | OpenParen
                    | CloseParen
                    | UpArrow
                    | DownArrow
                    | Slash
                    | SuffixedNumber
            )
        )
    };
    let (ty, is_written) = wanted(file, &scope, target);
    let types = match ty {
        Some(ty)
            if words.len() == 1
                || (ty == "BOOL"
                    && is_logic(kind(at.checked_sub(1)))
                    && is_logic(kind(Some(at + 1)))) =>
        {
            vec![ty]
        }
        _ if words.len() == 1 => ["INT", "REAL", "BOOL", "TIME"].map(str::to_owned).to_vec(),
        _ => ["INT", "REAL", "TIME"].map(str::to_owned).to_vec(),
    };
    // A plant has all its inputs and outputs already, and no other address is wired to anything.
    let is_program = scope
        .pou
        .header()
        .and_then(|it| it.keyword())
        .is_some_and(|it| it.kind() == SyntaxKind::Program);
    let is_wired = is_program && library.globals.iter().any(|it| it.address.is_some());
    let is_written = is_written && at == 0;
    let mut usages = match (is_wired, is_written) {
        (true, _) => vec![Usage::Local],
        (false, true) => vec![Usage::Output, Usage::Local],
        (false, false) if types.len() > 1 => vec![Usage::Input, Usage::Local],
        (false, false) => vec![Usage::Input, Usage::Local, Usage::Output],
    };
    usages.extend((target.role == Role::Association && at == 0).then_some(Usage::Action));
    let name = words[at].1;
    usages
        .into_iter()
        .flat_map(|usage| {
            types.iter().map(move |ty| Declaration { name: name.to_owned(), ty: ty.clone(), usage })
        })
        .collect()
}

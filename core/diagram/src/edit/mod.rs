//! The commands of the graphical editors, as edits of the text.
//!
//! An edit never adds a syntax error, and never drops a comment that it was not aimed at.

mod arrows;
mod blocks;
mod bodies;
mod charts;
mod clipboard;
mod declare;
mod draft;
mod paths;
mod span;
mod steps;
mod wires;

use flexplc_syntax::ast::Mark;
use flexplc_syntax::edit::Edit;

pub use self::clipboard::copy;
use self::draft::Draft;
pub(crate) use self::draft::{find, operand};
use crate::{Declaration, Library, Role, Selection, Target};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Insert(Piece, Side),
    /// Replaces the selected part's [`text`](crate::Part::text).
    Write(String),
    /// Goes on to the next kind of contact, coil, pin, step or action.
    Modify,
    Delete,
    /// Changes places with a neighbour.
    Shift(Direction),
    Move(Target, Side),
    /// Wires an output to an input, or leads from a step or a transition to another.
    Connect(Target),
    Paste(String),
    Declare(Declaration),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Contact(Mark),
    Coil(Mark),
    /// A contact around contacts, and a coil around coils.
    Branch,
    Jump,
    /// A block or a function, by its type. A block's instance is declared with it.
    Block(String),
    Assignment,
    /// One more input for an extensible function.
    Input,
    /// The pins EN and ENO.
    Enable,
    Rung,
    Network,
    Chart,
    Step,
    MacroStep,
    Action,
    Alternative,
    Parallel,
    Comment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
    /// In parallel.
    Below,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Left,
    Right,
    Up,
    Down,
}

/// What a name is declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Local,
    /// In a program, the next free address. In a block or a function, a pin.
    Input,
    Output,
    Action,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub edit: Edit,
    /// Where the cursor goes, in the new text.
    pub focus: Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The command means nothing for what is selected.
    NotHere,
    /// What was typed or pasted does not fit its place.
    Malformed,
    NameTaken,
    UnknownBlock,
    /// A chart cannot share a body with networks or statements.
    Mixed,
    /// A function's result does not leave its network.
    OtherNetwork,
    /// The text around the selection is such that the edit would break it.
    WouldBreak,
}

type Done<T = ()> = Result<T, Refusal>;

/// Carries out commands in turn, as one edit. Each acts where the one before left the cursor.
pub fn edit(
    text: &str,
    library: &Library,
    selection: &Selection,
    commands: &[Command],
) -> Done<Outcome> {
    let mut draft = Draft::new(text, library, selection.head.clone());
    let mut selection = selection.clone();
    for command in commands {
        let wiring = wires::Whole::around(&mut draft, &selection.head);
        let outcome = run(&mut draft, &selection, command).and_then(|()| draft.commit());
        let is_typed =
            matches!(command, Command::Write(_) | Command::Paste(_) | Command::Declare(_));
        outcome.map_err(|refusal| {
            if is_typed && refusal == Refusal::WouldBreak { Refusal::Malformed } else { refusal }
        })?;
        wiring.tidy(&mut draft)?;
        selection = draft.focus.clone().into();
    }
    Ok(Outcome { edit: Edit::between(text, &draft.text), focus: draft.focus })
}

fn run(draft: &mut Draft, selection: &Selection, command: &Command) -> Done {
    let target = &selection.head;
    match command {
        Command::Insert(piece, side) => insert(draft, selection, piece, *side),
        Command::Write(text) => write(draft, target, text.trim()),
        Command::Paste(text) => clipboard::paste(draft, selection, text.trim()),
        Command::Declare(declaration) => declare::declare(draft, target.offset, declaration),
        Command::Modify => match &target.role {
            Role::Contact | Role::Coil => paths::next_mark(draft, target),
            Role::Input(_) | Role::Output(_) | Role::Operand => {
                blocks::next_modifier(draft, target)
            }
            Role::Step => steps::toggle_initial(draft, target),
            Role::Association => steps::next_qualifier(draft, target),
            _ => Err(Refusal::NotHere),
        },
        Command::Delete => match &target.role {
            Role::Contact | Role::Coil | Role::Jump | Role::Junction => {
                paths::delete(draft, selection)
            }
            Role::Block => blocks::delete(draft, selection),
            Role::Input(_) | Role::Output(_) | Role::Operand => blocks::disconnect(draft, target),
            Role::Step => charts::delete_step(draft, target),
            Role::Link => charts::delete_link(draft, target),
            _ => bodies::delete(draft, target),
        },
        Command::Shift(direction) => match &target.role {
            Role::Network => bodies::shift(draft, target, *direction),
            Role::Step | Role::Transition => charts::shift(draft, target, *direction),
            Role::Association => steps::shift_action(draft, target, *direction),
            _ => paths::shift(draft, selection, *direction),
        },
        Command::Move(to, side) => match &target.role {
            Role::Network => bodies::move_network(draft, target, to, *side),
            Role::Association => steps::move_action(draft, target, to),
            role if role.is_element() => paths::move_span(draft, selection, to, *side),
            _ => Err(Refusal::NotHere),
        },
        Command::Connect(other) => match &target.role {
            Role::Step | Role::Transition | Role::Link => charts::connect(draft, target, other),
            _ if wires::is_sink(draft, other) => wires::connect(draft, target, other),
            _ => wires::connect(draft, other, target),
        },
    }
}

fn insert(draft: &mut Draft, selection: &Selection, piece: &Piece, side: Side) -> Done {
    let target = &selection.head;
    match piece {
        Piece::Contact(mark) => paths::insert(draft, selection, &paths::New::contact(*mark), side),
        Piece::Coil(mark) => paths::insert(draft, selection, &paths::New::coil(*mark), side),
        Piece::Jump => paths::insert(draft, selection, &paths::New::jump(), side),
        Piece::Branch => paths::branch(draft, selection),
        Piece::Block(name) => blocks::insert(draft, selection, name.trim(), side),
        Piece::Assignment => blocks::add_assignment(draft, target),
        Piece::Input | Piece::Enable => blocks::add_pin(draft, target, *piece == Piece::Enable),
        Piece::Rung | Piece::Network => {
            bodies::add_network(draft, target, *piece == Piece::Rung, side)
        }
        Piece::Chart => charts::start_chart(draft, target),
        Piece::Step => charts::add_step(draft, target, charts::NewStep::Plain("")),
        Piece::MacroStep => charts::add_step(draft, target, charts::NewStep::Macro),
        Piece::Action => steps::add_action(draft, target, &format!("{}(N)", crate::BLANK)),
        Piece::Alternative => charts::add_alternative(draft, selection),
        Piece::Parallel => charts::add_parallel(draft, selection),
        Piece::Comment => bodies::add_comment(draft, target),
    }
}

fn write(draft: &mut Draft, target: &Target, text: &str) -> Done {
    if text.contains(char::is_control) {
        return Err(Refusal::Malformed);
    }
    match &target.role {
        Role::Contact | Role::Coil | Role::Jump => paths::write(draft, target, text),
        Role::Block => blocks::rename(draft, target, text),
        Role::Input(_) | Role::Output(_) | Role::Operand => blocks::write(draft, target, text),
        Role::Network => bodies::label(draft, target, text),
        Role::Comment => bodies::write_comment(draft, target, text),
        Role::Step => steps::rename(draft, target, text),
        Role::Association => steps::write_action(draft, target, text),
        Role::Transition | Role::Link => charts::write(draft, target, text),
        Role::Heading | Role::End | Role::Code | Role::Junction => Err(Refusal::NotHere),
    }
}

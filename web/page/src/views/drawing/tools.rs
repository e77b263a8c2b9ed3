//! Everything that a button or a key of the graphical editor does.

use flexplc_diagram::{Command, Family, Part, Piece, Role, Side};
use flexplc_syntax::ast::Mark;
use leptos::prelude::*;

use super::board::{Board, Prompt};
use super::paper;
use crate::browser::debugger;

#[derive(Clone, Copy)]
pub struct Tool {
    /// Its name in the catalogue.
    pub label: &'static str,
    /// As it is shown. A single character is also the key that is listened for.
    pub key: &'static str,
    /// Without one, its name is shown.
    pub icon: &'static str,
    pub applies: fn(&Part) -> bool,
    pub act: fn(Board, Side),
}

/// Tools are told apart by their names.
impl PartialEq for Tool {
    fn eq(&self, other: &Self) -> bool {
        self.label == other.label
    }
}

const fn tool(
    label: &'static str,
    key: &'static str,
    icon: &'static str,
    applies: fn(&Part) -> bool,
    act: fn(Board, Side),
) -> Tool {
    Tool { label, key, icon, applies, act }
}

/// A tool that inserts a piece.
macro_rules! piece {
    ($label:literal, $key:literal, $icon:literal, $applies:expr, $piece:expr) => {
        tool($label, $key, $icon, $applies, |board, side| {
            _ = board.add(Command::Insert($piece, side))
        })
    };
}

fn anywhere(_: &Part) -> bool {
    true
}

fn in_network(part: &Part) -> bool {
    part.target.role != Role::Comment
}

fn on_element(part: &Part) -> bool {
    part.target.role.is_element()
}

fn on_block(part: &Part) -> bool {
    part.block.is_some()
}

fn on_step(part: &Part) -> bool {
    matches!(part.target.role, Role::Step | Role::Association)
}

fn in_sequence(part: &Part) -> bool {
    on_step(part) || part.target.role == Role::Transition
}

fn is_content(part: &Part) -> bool {
    !matches!(part.target.role, Role::End | Role::Heading)
}

const BLOCK: Tool = tool(
    "tool-block",
    "F",
    "M4.5 2.5h7v11h-7zM1 5.5h3.5M1 10.5h3.5M11.5 5.5H15",
    in_network,
    |board, side| {
        board.typed.set(String::new());
        board.prompt.set(Some(Prompt::Block(side)));
    },
);

const WIRE: Tool = tool(
    "tool-wire",
    "W",
    "M3.5 4H8v8h4.5M2 2.5h1.5v3H2zM12.5 10.5H14v3h-1.5z",
    |part| {
        !matches!(part.target.role, Role::Network | Role::Comment | Role::Jump | Role::Association)
    },
    |board, _| board.wiring.set(board.part.get_untracked().map(|part| part.target)),
);

const START: [Tool; 3] = [
    piece!("tool-start-ladder", "L", "", anywhere, Piece::Rung),
    piece!("tool-start-blocks", "N", "", anywhere, Piece::Network),
    piece!("tool-start-chart", "G", "", |part| !is_content(part), Piece::Chart),
];

const LADDER: [Tool; 10] = [
    piece!("tool-rung", "N", "M2 2v12M14 2v12M2 4.5h12M8 8v5M5.5 10.5h5", in_network, Piece::Rung),
    piece!(
        "tool-contact",
        "C",
        "M0 8h5M5 3.5v9M11 3.5v9M11 8h5",
        in_network,
        Piece::Contact(Mark::Plain)
    ),
    piece!(
        "tool-negated-contact",
        "X",
        "M0 8h4M4 3.5v9M12 3.5v9M12 8h4M9.5 4.5l-3 7",
        in_network,
        Piece::Contact(Mark::Negated)
    ),
    piece!(
        "tool-branch",
        "B",
        "M0 4h6M10 4h6M6 2v4M10 2v4M2.5 4v8H6M10 12h3.5V4M6 10v4M10 10v4",
        on_element,
        Piece::Branch
    ),
    piece!(
        "tool-coil",
        "O",
        "M0 8h3.5M6 3Q1 8 6 13M10 3q5 5 0 10M12.5 8H16",
        in_network,
        Piece::Coil(Mark::Plain)
    ),
    piece!(
        "tool-set-coil",
        "S",
        "M3.5 3q-5 5 0 10M12.5 3q5 5 0 10M10 5.3C6 3.5 4.5 7 8 8s2 4.5-2 2.7",
        in_network,
        Piece::Coil(Mark::Set)
    ),
    piece!(
        "tool-reset-coil",
        "R",
        "M3.5 3q-5 5 0 10M12.5 3q5 5 0 10M6 11.5v-7h2a1.9 1.9 0 0 1 0 3.8H6m2.2 0 2 3.2",
        in_network,
        Piece::Coil(Mark::Reset)
    ),
    BLOCK,
    piece!("tool-jump", "J", "M1 8h8M6 4l4 4-4 4M10.5 4l4 4-4 4", in_network, Piece::Jump),
    WIRE,
];

const BLOCKS: [Tool; 6] = [
    piece!("tool-network", "N", "M2 2.5h12v11H2zM8 5.5v5M5.5 8h5", in_network, Piece::Network),
    BLOCK,
    piece!(
        "tool-assignment",
        "A",
        "M3 5.5v.1M3 10.5v.1M7 6h7M7 10h7",
        in_network,
        Piece::Assignment
    ),
    piece!("tool-input", "I", "M9 2h5.5v12H9zM3 4.5h6M4 8.5v5M1.5 11h5", on_block, Piece::Input),
    piece!("tool-enable", "E", "M6 4H1.5v8H6M1.5 8h4M9.5 12V4l5 8V4", on_block, Piece::Enable),
    WIRE,
];

const CHART: [Tool; 6] = [
    piece!("tool-step", "S", "M4.5 1.5h7v7h-7zM8 8.5V15M5 12h6", in_sequence, Piece::Step),
    piece!("tool-action", "A", "M0 8h3M3 4.5h12v7H3zM7 4.5v7", on_step, Piece::Action),
    piece!(
        "tool-alternative",
        "D",
        "M8 1v4M3.5 15V5h9v10M1.5 11h4M10.5 11h4",
        in_sequence,
        Piece::Alternative
    ),
    piece!(
        "tool-parallel",
        "P",
        "M8 1v4M1 5.5h14M1 8.5h14M4 8.5V15M12 8.5V15",
        on_step,
        Piece::Parallel
    ),
    piece!(
        "tool-macro-step",
        "M",
        "M2.5 2h11v12h-11zM2.5 5h11M2.5 11h11",
        in_sequence,
        Piece::MacroStep
    ),
    WIRE,
];

pub const MODIFY: Tool = tool(
    "tool-modify",
    "key-space",
    "M2 5.5h11L10.5 3M14 10.5H3L5.5 13",
    |part| {
        part.target.role.pin().is_some()
            || on_step(part)
            || matches!(part.target.role, Role::Contact | Role::Coil | Role::Operand)
    },
    |board, _| _ = board.run(&[Command::Modify]),
);
pub const DELETE: Tool = tool(
    "tool-delete",
    "key-delete",
    "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.7 9h6.6l.7-9",
    |part| part.target.role != Role::End,
    |board, _| _ = board.run(&[Command::Delete]),
);
pub const UNDO: Tool = tool(
    "tool-undo",
    "Ctrl+Z",
    "M6 3 2.5 6.5 6 10M2.5 6.5H10a3.3 3.3 0 0 1 0 6.6H8",
    anywhere,
    |board, _| board.lab.editor.get_untracked().iter().for_each(|it| it.undo()),
);
pub const REDO: Tool = tool(
    "tool-redo",
    "Ctrl+Y",
    "m10 3 3.5 3.5L10 10M13.5 6.5H6a3.3 3.3 0 0 0 0 6.6h2",
    anywhere,
    |board, _| board.lab.editor.get_untracked().iter().for_each(|it| it.redo()),
);
const RENAME: Tool = tool(
    "tool-rename",
    "key-enter",
    "m2.5 13.5.7-3 8-8 2.3 2.3-8 8z",
    |part| !matches!(part.target.role, Role::End | Role::Junction),
    |board, _| board.open(),
);

pub const BREAKPOINT: Tool = tool("tool-breakpoint", "F9", "", is_content, |board, _| {
    let picture = board.picture.get_untracked();
    let stop =
        board.part.get_untracked().and_then(|part| Some(picture.stop_for(&part)?.target.offset));
    stop.into_iter().for_each(|offset| debugger::toggle_breakpoint(board.lab, offset));
});

/// Beside the tools of each language.
pub const GENERAL: [Tool; 5] = [RENAME, MODIFY, DELETE, UNDO, REDO];

pub const MENU: [Tool; 9] = [
    tool("tool-copy", "Ctrl+C", "", is_content, |board, _| _ = board.copy()),
    tool("tool-cut", "Ctrl+X", "", is_content, |board, _| {
        _ = board.copy().is_some() && board.run(&[Command::Delete])
    }),
    tool("tool-paste", "Ctrl+V", "", anywhere, |board, _| {
        let text = board.copied.get_value();
        _ = !text.is_empty() && board.run(&[Command::Paste(text)]);
    }),
    piece!(
        "tool-comment",
        "T",
        "",
        |part| !matches!(part.target.role, Role::Comment | Role::End),
        Piece::Comment
    ),
    BREAKPOINT,
    tool("tool-zoom-in", "+", "", anywhere, |board, _| board.change_zoom(true)),
    tool("tool-zoom-out", "-", "", anywhere, |board, _| board.change_zoom(false)),
    tool("tool-export", "", "", anywhere, |board, _| paper::export(board)),
    tool("tool-print", "Ctrl+P", "", anywhere, |_, _| {
        request_animation_frame(|| _ = window().print())
    }),
];

/// The tools of the language that the cursor is in.
pub fn palette(part: &Part) -> &'static [Tool] {
    match (&part.target.role, part.family) {
        (Role::End | Role::Heading | Role::Code, _) | (_, Family::Other) => &START,
        (_, Family::Ladder) => &LADDER,
        (_, Family::Blocks) => &BLOCKS,
        (_, Family::Chart) => &CHART,
    }
}

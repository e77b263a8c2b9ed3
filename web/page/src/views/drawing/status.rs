//! The line under the drawing: what the cursor is on, what is wrong there, and what to do next.

use flexplc_diagram::{BLANK, Command, Declaration, Part, Refusal, Role, declarations};
use leptos::prelude::*;

use super::board::Board;
use super::field::usage;
use crate::views::prose::prose;

/// More ways to declare a name would not fit. The name field lists them all.
const MOST_BUTTONS: usize = 3;

fn refusal(refusal: Refusal) -> &'static str {
    match refusal {
        Refusal::NotHere => "refusal-not-here",
        Refusal::Malformed => "refusal-malformed",
        Refusal::NameTaken => "refusal-name-taken",
        Refusal::UnknownBlock => "refusal-unknown-block",
        Refusal::Mixed => "refusal-mixed",
        Refusal::OtherNetwork => "refusal-other-network",
        Refusal::WouldBreak => "refusal-would-break",
    }
}

fn description(board: Board, part: &Part) -> String {
    let key = match part.target.role {
        Role::Heading => "on-heading",
        Role::End => "on-end",
        Role::Comment => "on-comment",
        Role::Code => "on-code",
        Role::Network => "on-network",
        Role::Contact => "on-contact",
        Role::Coil => "on-coil",
        Role::Jump => "on-jump",
        Role::Junction => "on-junction",
        Role::Block => "on-block",
        Role::Input(_) => "on-input",
        Role::Output(_) => "on-output",
        Role::Operand => "on-operand",
        Role::Step => "on-step",
        Role::Association => "on-association",
        Role::Transition => "on-transition",
        Role::Link => "on-link",
    };
    let text: String = part.text.replace(BLANK, "???").replace('`', "'").chars().take(40).collect();
    let text = if text.is_empty() { text } else { format!(" `{text}`") };
    board.lab.say_with(
        key,
        &[("text", text.into()), ("pin", part.target.role.pin().unwrap_or_default().into())],
    )
}

#[component]
pub fn Status(board: Board) -> impl IntoView {
    let lab = board.lab;
    let ways = Memo::new(move |_| {
        let part = board
            .part
            .get()
            .filter(|_| board.prompt.read().is_none() && lab.library.read().is_some())?;
        let ways = declarations(
            &board.tree.read().tree(),
            &board.library.read(),
            &part.target,
            &part.text,
        );
        (!ways.is_empty()).then_some(ways)
    });
    let message = Memo::new(move |_| {
        let part = board.part.get()?;
        let problem = board.problems.get().into_iter().find(|(target, _)| *target == part.target);
        Some(match (board.refusal.get(), ways.get(), problem) {
            (Some(cause), ..) => (true, lab.say(refusal(cause))),
            _ if board.wiring.read().is_some() => (false, lab.say("wiring-hint")),
            _ if board.prompt.read().is_some() => (false, lab.say("field-hint")),
            (_, Some(ways), _) => {
                (false, lab.say_with("declare-as", &[("name", ways[0].name.as_str().into())]))
            }
            (.., Some((_, problem))) => (problem.is_error, problem.message),
            _ => (false, description(board, &part)),
        })
    });
    let button = move |way: Declaration| {
        let label = usage(lab, &way);
        let declare = move |_| {
            board.run(&[Command::Declare(way.clone())]);
            board.focus();
        };
        view! { <button on:click=declare>{label}</button> }
    };
    view! {
        <div class="remarks">
            <span id="drawing-status" role="status" class:wrong=move || message.read().as_ref().is_some_and(|it| it.0)>
                {move || message.get().map(|(_, text)| prose(&text))}
            </span>
            {move || ways.get().into_iter().flatten().take(MOST_BUTTONS).map(button).collect_view()}
        </div>
    }
}

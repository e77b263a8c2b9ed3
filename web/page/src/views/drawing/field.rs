//! The field in which names are typed, with its suggestions.

use flexplc_diagram::{
    Command, Declaration, Piece, Role, Suggestion, Usage, declarations, suggest_blocks,
    suggest_names,
};
use leptos::ev::KeyboardEvent;
use leptos::html::{Div, Input};
use leptos::prelude::*;

use super::board::{Board, Prompt};
use super::overlay::{bring_into_view, placed};
use crate::browser::Lab;
use crate::views::prose::prose;

#[derive(Clone, PartialEq)]
enum Choice {
    Complete(Suggestion),
    Declare(Declaration),
}

fn choices(board: Board, prompt: &Prompt) -> Vec<Choice> {
    let (file, library, typed) = (board.tree.read().tree(), board.library.get(), board.typed.get());
    match prompt {
        Prompt::Block(_) => {
            suggest_blocks(&library, &typed).into_iter().map(Choice::Complete).collect()
        }
        Prompt::Name(target) => {
            let names =
                suggest_names(&file, &library, target, &typed).into_iter().map(Choice::Complete);
            names
                .chain(
                    declarations(&file, &library, target, &typed).into_iter().map(Choice::Declare),
                )
                .collect()
        }
    }
}

/// "as an input", in the student's language.
pub fn usage(lab: Lab, declaration: &Declaration) -> String {
    let key = match declaration.usage {
        Usage::Local => "usage-local",
        Usage::Input => "usage-input",
        Usage::Output => "usage-output",
        Usage::Action => "usage-action",
    };
    lab.say_with(key, &[("type", declaration.ty.as_str().into())])
}

/// Whether what is typed was accepted. If it is not, the field stays open.
fn commit(board: Board, declaration: Option<Declaration>) -> bool {
    let (Some(prompt), typed) = (board.prompt.get_untracked(), board.typed.get_untracked()) else {
        return false;
    };
    let is_done = match &prompt {
        Prompt::Block(side) => board.add(Command::Insert(Piece::Block(typed), *side)),
        // A field that is left empty leaves its blank.
        Prompt::Name(_)
            if typed.is_empty() && board.part.read_untracked().as_ref().is_some_and(is_unnamed) =>
        {
            true
        }
        Prompt::Name(_) => board.run(&Vec::from_iter(
            [Command::Write(typed)].into_iter().chain(declaration.map(Command::Declare)),
        )),
    };
    if is_done && board.prompt.read_untracked().as_ref() == Some(&prompt) {
        close(board);
    }
    is_done
}

fn is_unnamed(part: &flexplc_diagram::Part) -> bool {
    part.text.starts_with(flexplc_diagram::BLANK) && part.target.role != Role::Comment
}

fn close(board: Board) {
    board.prompt.set(None);
    board.focus();
}

/// Closes the field because the student has turned to something else. A name that fits is kept.
pub fn settle(board: Board) {
    match board.prompt.get_untracked() {
        Some(Prompt::Name(_)) if commit(board, None) => {}
        Some(_) => board.prompt.set(None),
        None => {}
    }
}

/// Whether the field is done with. A name within a longer expression is only filled in.
fn choose(board: Board, choice: Option<Choice>) -> bool {
    match choice {
        Some(Choice::Declare(declaration)) => commit(board, Some(declaration)),
        Some(Choice::Complete(Suggestion { text, .. })) => {
            board.typed.set(text);
            let is_condition = board
                .part
                .read_untracked()
                .as_ref()
                .is_some_and(|it| it.target.role == Role::Transition);
            !is_condition && commit(board, None)
        }
        None => commit(board, None),
    }
}

pub fn field(board: Board, prompt: Prompt) -> AnyView {
    let (lab, is_block) = (board.lab, matches!(prompt, Prompt::Block(_)));
    let prompt = StoredValue::new(prompt);
    let list = Memo::new(move |_| choices(board, &prompt.read_value()));
    // A name is never completed unasked; a block must be one of the list.
    let first = is_block.then_some(0);
    let chosen = RwSignal::new(first);
    let (frame, input) = (NodeRef::<Div>::new(), NodeRef::<Input>::new());
    Effect::new(move || {
        if let Some((frame, input)) = frame.get().zip(input.get()) {
            input.set_value(&board.typed.get_untracked());
            _ = input.focus();
            input.select();
            bring_into_view(&frame);
        }
    });
    Effect::new(move || {
        let option =
            chosen.get().and_then(|index| document().get_element_by_id(&format!("choice-{index}")));
        option.iter().for_each(bring_into_view);
    });

    let on_key = move |event: KeyboardEvent| {
        let (count, now) = (list.read_untracked().len(), chosen.get_untracked());
        let choice = now.and_then(|index| list.read_untracked().get(index).cloned());
        match event.key().as_str() {
            _ if event.is_composing() => return,
            "ArrowDown" if count > 0 => chosen.set(Some(now.map_or(0, |it| (it + 1) % count))),
            "ArrowUp" if count > 0 => chosen.set(Some((now.unwrap_or(0) + count - 1) % count)),
            "Escape" => {
                board.refusal.set(None);
                close(board);
            }
            key @ ("Enter" | "Tab") => {
                chosen.set(first);
                if choose(board, choice) && key == "Tab" && !is_block {
                    let picture = board.picture.get_untracked();
                    let next = board
                        .part
                        .get_untracked()
                        .and_then(|part| picture.next_blank(&part.target));
                    next.into_iter().for_each(|blank| board.ask_name(blank));
                }
            }
            _ => return,
        }
        event.prevent_default();
    };
    // A field also loses the focus as it leaves the page, when the next may be open already.
    let on_blur = move |_| {
        let is_current = prompt
            .try_get_value()
            .is_some_and(|it| board.prompt.try_get_untracked() == Some(Some(it)));
        if is_current && document().has_focus().unwrap_or(true) {
            settle(board);
        }
    };
    let option = move |(index, choice): (usize, Choice)| {
        let (label, detail) = match &choice {
            Choice::Complete(it) => (format!("`{}`", it.label), it.detail.clone()),
            Choice::Declare(it) => {
                (lab.say_with("declare", &[("name", it.name.as_str().into())]), usage(lab, it))
            }
        };
        view! {
            <li
                id=format!("choice-{index}")
                role="option"
                aria-selected=move || (chosen.get() == Some(index)).to_string()
                on:mousedown=|event| event.prevent_default()
                on:click=move |_| _ = choose(board, Some(choice.clone()))
            >
                <span>{prose(&label)}</span>" "<span class="detail">{detail}</span>
            </li>
        }
    };
    let area = board.part.get_untracked().map(|part| part.area).unwrap_or_default();
    let label = lab.words(if is_block { "field-block" } else { "field-name" });
    view! {
        <div class="over field" style=placed(area) node_ref=frame on:pointerdown=|event| event.stop_propagation()>
            <input
                role="combobox"
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                placeholder=label
                aria-label=label
                aria-controls="choices"
                aria-expanded=move || (!list.read().is_empty()).to_string()
                aria-activedescendant=move || chosen.get().filter(|it| *it < list.read().len()).map(|it| format!("choice-{it}"))
                aria-invalid=move || board.refusal.read().is_some().to_string()
                prop:value=board.typed
                node_ref=input
                on:input=move |event| {
                    board.typed.set(event_target_value(&event));
                    board.refusal.set(None);
                    chosen.set(first);
                }
                on:keydown=on_key
                on:blur=on_blur
            />
            <ul id="choices" role="listbox" aria-label=lab.words("completions") hidden=move || list.read().is_empty()>
                {move || list.get().into_iter().enumerate().map(option).collect_view()}
            </ul>
        </div>
    }
    .into_any()
}

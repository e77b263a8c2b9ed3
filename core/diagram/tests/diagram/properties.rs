//! What holds whatever a student does in an editor.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use flexplc_diagram::{
    Command, Declaration, Direction, Library, Picture, Piece, Refusal, Role, Selection, Side,
    Usage, copy, declarations, edit, suggest_names,
};
use flexplc_syntax::ast::Mark;
use flexplc_syntax::{SyntaxKind, parse, tokens};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::pictures::{EXAMPLES, assert_legible};
use crate::{WIDTH, library};

static LIBRARY: LazyLock<Library> = LazyLock::new(|| library(""));

const TYPED: [&str; 20] = [
    "a",
    "étape",
    "/b",
    "12",
    "n > 5",
    "NOT q",
    "-1",
    "T#2s",
    "t.Q",
    "MAX(n, 1)",
    "@x",
    "_",
    "",
    "RETURN",
    "x(S) IF y",
    "a AND",
    "END_STEP",
    "(* a",
    "a // b",
    "'",
];

/// A command, less what it takes from the picture.
#[derive(Clone, Debug)]
enum Gesture {
    Plain(Command),
    Move(Side),
    Connect,
    CopyAndPaste,
}

fn gesture() -> impl Strategy<Value = Gesture> {
    use Piece::*;
    let side = || select(vec![Side::Before, Side::After, Side::Below]);
    let mut pieces = vec![
        Branch,
        Jump,
        Assignment,
        Input,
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
    ];
    pieces.extend([
        Contact(Mark::Plain),
        Contact(Mark::Rising),
        Coil(Mark::Plain),
        Coil(Mark::Set),
    ]);
    pieces.extend(
        ["TON", "CTUD", "AND", "NOT", "GT", "PID", "TIME"].map(|name| Block(name.to_owned())),
    );
    let usages = select(vec![Usage::Local, Usage::Input, Usage::Output, Usage::Action]);
    let command = prop_oneof![
        8 => (select(pieces), side()).prop_map(|(piece, side)| Command::Insert(piece, side)),
        3 => select(&TYPED[..]).prop_map(|text| Command::Write(text.to_owned())),
        4 => Just(Command::Delete),
        1 => Just(Command::Modify),
        2 => select(vec![Direction::Left, Direction::Right, Direction::Up, Direction::Down]).prop_map(Command::Shift),
        1 => ("v[a-c]", usages).prop_map(|(name, usage)| Command::Declare(Declaration { name, ty: "BOOL".to_owned(), usage })),
    ];
    prop_oneof![8 => command.prop_map(Gesture::Plain), 1 => side().prop_map(Gesture::Move), 2 => Just(Gesture::Connect), 1 => Just(Gesture::CopyAndPaste)]
}

/// How many times each comment occurs.
fn comments(text: &str) -> BTreeMap<&str, usize> {
    let mut counts = BTreeMap::new();
    for comment in tokens(text).filter(|it| it.kind == SyntaxKind::Comment) {
        *counts.entry(text[comment.range].trim_end()).or_default() += 1;
    }
    counts
}

/// The command and its selection. The second part is near the first, so that they often go together.
fn aim(
    text: &str,
    picture: &Picture,
    (gesture, first, step, is_span): &(Gesture, Index, usize, bool),
) -> Option<(Selection, Command)> {
    let first = first.index(picture.parts.len());
    let [head, other] = [first, (first + step).saturating_sub(6) % picture.parts.len()]
        .map(|at| picture.parts[at].target.clone());
    let selection = Selection { anchor: if *is_span { other.clone() } else { head.clone() }, head };
    let command = match gesture {
        Gesture::Plain(command) => command.clone(),
        Gesture::Move(side) => Command::Move(other, *side),
        Gesture::Connect => Command::Connect(other),
        Gesture::CopyAndPaste => Command::Paste(copy(text, &LIBRARY, &other.into())?),
    };
    Some((selection, command))
}

fn gestures() -> impl Strategy<Value = Vec<(Gesture, Index, usize, bool)>> {
    prop::collection::vec((gesture(), any::<Index>(), 0..12usize, prop::bool::weighted(0.15)), 40)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: ProptestConfig::default().cases / 8, rng_seed: RngSeed::Fixed(61131), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn the_text_always_parses_and_undo_restores_it(original in select(&EXAMPLES[..]), gestures in gestures()) {
        let (mut text, mut history) = (original.to_owned(), Vec::new());
        let mut picture = Picture::new(&parse(&text).tree(), &LIBRARY, WIDTH);
        for gesture in &gestures {
            let Some((selection, command)) = aim(&text, &picture, gesture) else { continue };
            let context = format!("{command:?} on {selection:?} `{:.30}` in\n{text}", &text[selection.head.offset..]);
            let outcome = match edit(&text, &LIBRARY, &selection, &[command]) {
                Ok(outcome) => outcome,
                Err(refusal) => {
                    // Otherwise the last line of defence would hide a faulty command.
                    prop_assert_ne!(refusal, Refusal::WouldBreak, "{}", context);
                    continue;
                }
            };
            let edited = outcome.edit.apply(&text);
            let parsed = parse(&edited);
            prop_assert_eq!(parsed.errors(), [], "{}", context);
            let kept = comments(&edited);
            let is_kept = |(comment, count): (&str, usize)| kept.get(comment).is_some_and(|it| *it >= count);
            prop_assert!(selection.head.role == Role::Comment || comments(&text).into_iter().all(is_kept), "{}\n{}", context, edited);
            picture = Picture::new(&parsed.tree(), &LIBRARY, WIDTH);
            history.push((outcome.edit.inverse(&text), std::mem::replace(&mut text, edited)));
        }
        assert_legible(&text, &picture);
        prop_assert!(history.len() >= 3, "hardly anything was done");
        for (undo, before) in history.into_iter().rev() {
            text = undo.apply(&text);
            prop_assert_eq!(&text, &before);
        }
        prop_assert_eq!(text, original);
    }

    #[test]
    fn a_damaged_text_is_drawn_and_gets_no_worse(original in select(&EXAMPLES[..]), cuts in prop::collection::vec((any::<Index>(), 1..12usize), 1..6), gestures in gestures()) {
        let mut characters = Vec::from_iter(original.chars());
        for (place, length) in cuts {
            let start = place.index(characters.len());
            characters.drain(start..characters.len().min(start + length));
        }
        let text = String::from_iter(characters);
        let parsed = parse(&text);
        let picture = Picture::new(&parsed.tree(), &LIBRARY, WIDTH);
        prop_assert!(roxmltree::Document::parse(&picture.to_svg()).is_ok());
        for (selection, command) in gestures.iter().filter_map(|it| aim(&text, &picture, it)) {
            if let Command::Write(typed) = &command {
                suggest_names(&parsed.tree(), &LIBRARY, &selection.head, typed);
                declarations(&parsed.tree(), &LIBRARY, &selection.head, typed);
            }
            if let Ok(outcome) = edit(&text, &LIBRARY, &selection, &[command]) {
                prop_assert!(parse(&outcome.edit.apply(&text)).errors().len() <= parsed.errors().len());
            }
        }
    }
}

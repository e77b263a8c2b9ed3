//! Changes a text by words and by lines. Changing bytes, as libFuzzer does, nearly always gives
//! a syntax error, and what lies behind a parser is then never reached.
//!
//! It knows no grammar. It notes which words it has seen between which neighbours, so a type tends
//! to replace a type, and an operator an operator.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use fastrand::Rng;

/// The ends of the usual ranges, and characters that need care.
const EXTREMES: &str = "0 1 2 7 8 15 16 31 32 63 64 127 128 255 256 1000 32767 32768 65535 65536 \
    2147483647 2147483648 4294967295 4294967296 9223372036854775807 18446744073709551615 -1 -128 \
    -32768 -2147483648 -9223372036854775808 0.0 0.5 1.0e38 1.0e308 1.0e-320 nan inf é İ ß 😀";
const MOST_CHOICES: usize = 200;

/// Words by their neighbours, and lines by the first word of the line before.
static SEEN: LazyLock<Mutex<HashMap<[String; 2], Vec<String>>>> = LazyLock::new(Mutex::default);

/// Gives nothing when it is libFuzzer's turn.
pub fn mutate(bytes: &[u8], seed: u32) -> Option<String> {
    let mut rng = Rng::with_seed(seed.into());
    let text = str::from_utf8(bytes).ok().filter(|text| !text.is_empty())?;
    match rng.u8(..10) {
        0..3 => None,
        3..7 => change_word(text, &mut rng),
        _ => change_lines(text, &mut rng),
    }
}

fn change_word(text: &str, rng: &mut Rng) -> Option<String> {
    let mut tokens = tokens(text);
    let words = Vec::from_iter((0..tokens.len()).filter(|&at| !tokens[at].trim().is_empty()));
    let place = |rng: &mut Rng| rng.choice(words.windows(3));
    let neighbours = |place: &[usize]| [tokens[place[0]], tokens[place[2]]];
    for _ in 0..8 {
        let place = place(rng)?;
        exchange(neighbours(place), tokens[place[1]], rng);
    }
    let chosen = place(rng)?;
    let (at, new) = match rng.u8(..4) {
        0 => {
            let is_number = |at: &&usize| tokens[**at].starts_with(|it: char| it.is_ascii_digit());
            let at = rng.choice(Vec::from_iter(words.iter().filter(is_number)));
            (*at.unwrap_or(&chosen[1]), rng.choice(Vec::from_iter(EXTREMES.split(' ')))?.to_owned())
        }
        1 => {
            let is_alike = |at: &&usize| {
                tokens[**at].starts_with(is_letter) == tokens[chosen[1]].starts_with(is_letter)
            };
            let other = rng.choice(Vec::from_iter(words.iter().filter(is_alike)))?;
            (chosen[1], tokens[*other].to_owned())
        }
        _ => (chosen[1], exchange(neighbours(chosen), tokens[chosen[1]], rng)),
    };
    tokens[at] = &new;
    Some(tokens.concat()).filter(|changed| changed != text)
}

fn change_lines(text: &str, rng: &mut Rng) -> Option<String> {
    let mut lines = Vec::from_iter(text.split_inclusive('\n'));
    let start = rng.usize(..lines.len());
    let length = if rng.bool() { 1 } else { rng.usize(1..12) };
    let run = start..lines.len().min(start + length);
    let before = lines[start.saturating_sub(1)].split_whitespace().next().unwrap_or_default();
    let other = exchange([before, "\n"], &lines[run.clone()].concat(), rng);
    let (to, taken) = match rng.u8(..4) {
        0 => (start, vec![&*other]),
        1 => (rng.usize(..=lines.len()), lines[run].to_vec()),
        2 => {
            let taken = Vec::from_iter(lines.drain(run));
            (rng.usize(..=lines.len()), taken)
        }
        _ => {
            lines.drain(run);
            (0, Vec::new())
        }
    };
    lines.splice(to..to, taken);
    Some(lines.concat()).filter(|changed| changed != text)
}

/// Notes a piece of text, and gives one that has been seen in the same surroundings.
fn exchange(surroundings: [&str; 2], piece: &str, rng: &mut Rng) -> String {
    // One name of a variable is much like another.
    let key = surroundings.map(|it| if it.starts_with(char::is_lowercase) { "a" } else { it });
    let mut seen = SEEN.lock().unwrap_or_else(PoisonError::into_inner);
    let choices = seen.entry(key.map(str::to_owned)).or_default();
    if !choices.iter().any(|known| known == piece) {
        if choices.len() == MOST_CHOICES {
            choices.swap_remove(rng.usize(..MOST_CHOICES));
        }
        choices.push(piece.to_owned());
    }
    choices[rng.usize(..choices.len())].clone()
}

/// Runs of letters, and single other characters.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let word = text.find(|it| !is_letter(it)).unwrap_or(text.len());
        let (token, rest) = text.split_at(word.max(first.len_utf8()));
        tokens.push(token);
        text = rest;
    }
    tokens
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

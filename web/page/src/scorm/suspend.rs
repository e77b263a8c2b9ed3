//! `cmi.suspend_data`: the version, the marks and perhaps a program, with `;` between them.
//!
//! A mark is ten hexadecimal digits: eight of a hash of the lesson's id, and two of the percentage.
//! So it takes the same room whatever the id, and outlasts a change in the order of the lessons.

use std::cmp::Reverse;

use flexplc_messages::LessonLink;
use flexplc_project::{Project, link};

use crate::marks::{FULL, Marks};
use crate::projects::fingerprint;

/// In characters, as the standard has it.
pub const LONGEST: usize = 4096;
const VERSION: &str = "1";
const HASH_DIGITS: usize = 8;
const MARK_DIGITS: usize = HASH_DIGITS + 2;
const MOST_MARKS: usize = (LONGEST - VERSION.len() - ";;".len()) / MARK_DIGITS;

fn hash(lesson: &str) -> String {
    let mut digits = fingerprint(lesson);
    digits.split_off(digits.len() - HASH_DIGITS)
}

/// If there are too many marks, the lowest are left out. The program is whole or absent.
pub fn write(lessons: &[LessonLink], marks: &Marks, program: Option<&Project>) -> String {
    let mut bests = Vec::from_iter(lessons.iter().filter_map(|it| Some((it, marks.best(&it.id)?))));
    tiny_sort::stable::sort_by_key(&mut bests, |&(_, best)| Reverse(best));
    let kept = bests.iter().take(MOST_MARKS);
    let marks = String::from_iter(kept.map(|(it, best)| format!("{}{best:02x}", hash(&it.id))));
    let text = format!("{VERSION};{marks};");
    let packed = program.and_then(|program| link::write(program).ok());
    let packed = packed.filter(|packed| text.len() + packed.len() <= LONGEST);
    text + &packed.unwrap_or_default()
}

/// Gives whatever can still be read, since a system may have cut the text short.
pub fn read(text: &str, lessons: &[LessonLink]) -> (Marks, Option<Project>) {
    let (mut parts, mut marks) = (text.split(';'), Marks::default());
    if parts.next() != Some(VERSION) {
        return (marks, None);
    }
    let hashes = Vec::from_iter(lessons.iter().map(|lesson| hash(&lesson.id)));
    let mark = |digits: &[u8]| {
        let (hash, percent) = str::from_utf8(digits).ok()?.split_at_checked(HASH_DIGITS)?;
        let lesson = &lessons[hashes.iter().position(|known| known == hash)?];
        Some((lesson, u8::from_str_radix(percent, 16).ok().filter(|&it| it <= FULL)?))
    };
    let entries = parts.next().unwrap_or_default().as_bytes().chunks_exact(MARK_DIGITS);
    entries.filter_map(mark).for_each(|(lesson, percent)| marks.note(&lesson.id, percent));
    (marks, parts.next().and_then(|packed| link::read(packed).ok()))
}

//! Names of files. Any system can store one that passes here, and it cannot lead out of a folder.

const LONGEST: usize = 100;

fn is_forbidden(character: char) -> bool {
    character.is_control() || r#"/\:*?"<>|"#.contains(character)
}

pub fn is_valid(name: &str) -> bool {
    name == tidy(name)
}

/// The nearest valid name.
pub fn tidy(name: &str) -> String {
    let allowed = name.chars().map(|it| if is_forbidden(it) { '_' } else { it });
    let name = String::from_iter(allowed.take(LONGEST));
    match name.trim_matches(|it: char| it == '.' || it.is_whitespace()) {
        "" => "_".to_owned(),
        name => name.to_owned(),
    }
}

/// Windows and macOS take names that differ only in case for the same.
pub fn are_same(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

/// `pump.st` gives `pump` and `.st`.
pub fn split(name: &str) -> (&str, &str) {
    let is_extension = |end: &str| end.len() <= 8 && end.bytes().all(|it| it.is_ascii_alphabetic());
    let dot = name.rfind('.').filter(|&dot| dot > 0 && is_extension(&name[dot + 1..]));
    name.split_at(dot.unwrap_or(name.len()))
}

/// `name`, or else the first of `name (2)`, `name (3)`… that is not taken.
pub fn free(name: &str, taken: &[&str]) -> String {
    let (stem, extension) = split(name);
    // The number must not make the name too long.
    let stem = String::from_iter(stem.chars().take(LONGEST - 20));
    let numbered = (2..=taken.len() + 1).map(|number| format!("{stem} ({number}){extension}"));
    let mut names = [name.to_owned()].into_iter().chain(numbered);
    names.find(|name| !taken.iter().any(|it| are_same(it, name))).unwrap_or_default()
}

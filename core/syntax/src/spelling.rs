//! "Did you mean".

use crate::SyntaxKind::{self, *};

/// The keyword that a word stands for in French, or in another programming language.
pub(crate) fn translated(word: &str) -> Option<SyntaxKind> {
    Some(match word.to_ascii_uppercase().as_str() {
        "ET" => And,
        "OU" => Or,
        "NON" => Not,
        "SI" => If,
        "ALORS" => Then,
        "SINON" => Else,
        "FINSI" | "FIN_SI" | "FI" => EndIf,
        "FAIRE" => Do,
        "STEP" | "PAS" => By,
        _ => return None,
    })
}

/// No name is this long, and comparing two such texts would be slow.
const LONGEST: usize = 64;

/// The candidate that `word` is most likely a slip for, if any is close enough. Case is ignored,
/// and of equally close candidates the first wins.
pub fn closest<T: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    let word = word.to_lowercase();
    let length = word.chars().count();
    let tolerance = (length / 3).clamp(1, 3).min(length.saturating_sub(1));
    let distance = |candidate: &str| {
        let is_comparable =
            length <= LONGEST && candidate.chars().count().abs_diff(length) <= tolerance;
        is_comparable.then(|| strsim::osa_distance(&word, &candidate.to_lowercase()))
    };
    let scored = candidates
        .into_iter()
        .filter_map(|candidate| Some((distance(candidate.as_ref())?, candidate)));
    scored
        .filter(|(distance, _)| *distance <= tolerance)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, best)| best)
}

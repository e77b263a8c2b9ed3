//! Earlier versions of a project: when one is kept, and which are let go.

use std::collections::HashSet;

use flexplc_messages::TextFile;
use flexplc_syntax::edit::Edit;
use serde::{Deserialize, Serialize};

pub const MOST_VERSIONS: usize = 50;
/// This many of the latest are never thinned out, unless they are too large.
const RECENT: usize = 20;
const MOST_BYTES: usize = 4 << 20;
const INTERVAL_MILLISECONDS: u64 = 5 * 60 * 1000;
/// More than a few lines, which the editor could undo only until the page is closed.
const LARGE_CUT_BYTES: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Version {
    /// In milliseconds since 1970.
    pub time: u64,
    pub reason: Reason,
    pub files: Vec<TextFile>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reason {
    Run,
    Interval,
    LargeCut,
    Rename,
    FileDeleted,
    Restore,
}

/// Why the text `before` an edit should be kept. `last` is when this visit last kept a version.
pub fn reason_to_keep(before: &str, after: &str, last: Option<u64>, now: u64) -> Option<Reason> {
    let edit = Edit::between(before, after);
    if edit
        .replacements()
        .iter()
        .any(|it| it.range.len() >= LARGE_CUT_BYTES.min(before.len()).max(1))
    {
        return Some(Reason::LargeCut);
    }
    last.is_none_or(|last| now.abs_diff(last) >= INTERVAL_MILLISECONDS).then_some(Reason::Interval)
}

/// Adds versions, oldest first. Adding the same ones again changes nothing.
pub fn extend(versions: &mut Vec<Version>, more: impl IntoIterator<Item = Version>) {
    for version in more {
        if !versions.contains(&version) {
            versions.insert(versions.partition_point(|it| it.time <= version.time), version);
        }
    }
    versions.dedup_by(|later, earlier| later.files == earlier.files);
    let bytes = |it: &Version| it.files.iter().map(|file| file.text.len()).sum::<usize>();
    while versions.len() > MOST_VERSIONS
        || (versions.len() > 2 && versions.iter().map(bytes).sum::<usize>() > MOST_BYTES)
    {
        versions.remove(least_missed(versions));
    }
}

/// The one that leaves the smallest gap for its age. So an afternoon of runs does not push out
/// last week's work.
fn least_missed(versions: &[Version]) -> usize {
    let newest = versions.last().map_or(0, |it| it.time);
    let gap = |index: usize| {
        let [before, after] = [index - 1, index + 1].map(|it| versions[it].time);
        after.abs_diff(before) as f64 / (newest.abs_diff(before) as f64 + 1.0)
    };
    let older = 1..versions.len().saturating_sub(RECENT);
    older.min_by(|&one, &other| gap(one).total_cmp(&gap(other))).unwrap_or(0)
}

/// An `earlier` text in runs of lines, each with whether the `present` text has lost them.
pub fn passages(earlier: &str, present: &str) -> Vec<(String, bool)> {
    let present: HashSet<_> = present.lines().map(str::trim).collect();
    let mut passages: Vec<(String, bool)> = Vec::new();
    for line in earlier.split_inclusive('\n') {
        let is_gone = !present.contains(line.trim());
        match passages.last_mut() {
            Some((lines, were_gone)) if *were_gone == is_gone => lines.push_str(line),
            _ => passages.push((line.to_owned(), is_gone)),
        }
    }
    passages
}

#[cfg(test)]
mod tests {
    use super::*;

    const DAY: u64 = 86_400_000;

    fn version(time: u64, text: &str) -> Version {
        Version { time, reason: Reason::Run, files: vec![TextFile::new("a", text)] }
    }

    #[test]
    fn a_busy_day_leaves_the_latest_versions_and_the_earlier_days() {
        let times = (0..5).map(|day| day * DAY).chain((0..500).map(|run| 6 * DAY + run * 30_000));
        let (times, mut versions) = (Vec::from_iter(times), Vec::new());
        times.iter().for_each(|&time| extend(&mut versions, [version(time, &time.to_string())]));
        let kept = Vec::from_iter(versions.iter().map(|it| it.time));
        assert_eq!(kept.len(), MOST_VERSIONS);
        assert!(kept.ends_with(&times[times.len() - RECENT..]));
        assert!(kept.iter().filter(|&&time| time < 6 * DAY).count() >= 4, "{kept:?}");
    }

    #[test]
    fn lines_that_only_moved_are_not_gone() {
        let expected = [("a\n", true), ("b\n  c\n", false), ("d", true)];
        assert_eq!(
            passages("a\nb\n  c\nd", "c\nb\ne"),
            expected.map(|(it, gone)| (it.to_owned(), gone))
        );
    }

    #[test]
    fn repeats_and_bulk_are_let_go() {
        let mut versions = Vec::new();
        extend(&mut versions, [version(1, "a"), version(2, "a"), version(3, "b"), version(1, "a")]);
        assert_eq!(versions, [version(1, "a"), version(3, "b")]);
        extend(&mut versions, (4..9).map(|time| version(time, &time.to_string().repeat(3 << 20))));
        assert_eq!(Vec::from_iter(versions.iter().map(|it| it.time)), [7, 8]);
    }

    #[test]
    fn typing_keeps_a_version_at_first_at_intervals_and_before_a_large_cut() {
        let long = "x".repeat(300);
        assert_eq!(reason_to_keep("ab", "abc", None, 0), Some(Reason::Interval));
        assert_eq!(reason_to_keep("ab", "a", Some(0), 299_000), None);
        assert_eq!(reason_to_keep("ab", "abc", Some(0), 300_000), Some(Reason::Interval));
        assert_eq!(reason_to_keep(&long, "x", Some(0), 1), Some(Reason::LargeCut));
        assert_eq!(reason_to_keep("short", "", Some(0), 1), Some(Reason::LargeCut));
    }
}

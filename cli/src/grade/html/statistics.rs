//! The figures of a class report.

use std::ops::RangeInclusive;

/// More bars than this would not fit their labels.
const MOST_BARS: u32 = 21;

pub fn mean(marks: &[u32]) -> f64 {
    marks.iter().copied().map(f64::from).sum::<f64>() / marks.len().max(1) as f64
}

pub fn median(marks: &[u32]) -> f64 {
    let mut sorted = marks.to_vec();
    sorted.sort_unstable();
    let middle = sorted.len().saturating_sub(1) / 2..=sorted.len() / 2;
    mean(sorted.get(middle).unwrap_or_default())
}

/// How many marks lie in each band. Full marks, which alone pass, have a band of their own.
pub fn spread(marks: &[u32], out_of: u32) -> Vec<(RangeInclusive<u32>, usize)> {
    let width = if out_of < MOST_BARS { 1 } else { out_of.div_ceil(10) };
    let starts = (0..out_of).step_by(width as usize);
    let bands = starts.map(|low| low..=low.saturating_add(width).min(out_of) - 1);
    let count = |band: &RangeInclusive<u32>| marks.iter().filter(|it| band.contains(it)).count();
    bands.chain([out_of..=out_of]).map(|band| (band.clone(), count(&band))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_middle_of_an_even_class_lies_between_two_marks() {
        assert_eq!((mean(&[9, 0, 1, 2]), median(&[9, 0, 1, 2])), (3.0, 1.5));
        assert_eq!((median(&[9, 0, 1]), median(&[])), (1.0, 0.0));
    }

    #[test]
    fn every_mark_lies_in_one_band() {
        for out_of in 0..120 {
            let bands = spread(&Vec::from_iter(0..=out_of), out_of);
            assert_eq!(bands.iter().map(|(_, count)| count).sum::<usize>(), out_of as usize + 1);
            assert!(bands.len() <= MOST_BARS as usize);
            assert_eq!(bands.last(), Some(&(out_of..=out_of, 1)));
        }
    }
}

//! Moving about the timing chart, and placing its cursors.

use flexplc_messages::{Cursor, Span, Timing, TimingView};

/// In seconds.
const WIDTHS: [f64; 17] = [
    0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 30.0, 60.0, 120.0, 300.0,
    600.0,
];
/// The share of the chart's width from which an edge attracts a cursor.
const REACH: f64 = 0.01;

/// Zooms about the cursors if there are any, and otherwise about the middle.
pub fn zoom(view: &mut TimingView, drawn: &Timing, is_closer: bool) {
    let mut widths = WIDTHS.into_iter();
    let next = match is_closer {
        true => widths.rfind(|&width| width < view.width),
        false => widths.find(|&width| width > view.width),
    };
    let Some(width) = next else { return };
    let centre = match drawn.cursors {
        [Some(first), Some(second)] => Some(first.midpoint(second)),
        [first, second] => first.or(second).or(view.end.map(|end| end - view.width / 2.0)),
    };
    (view.width, view.end) = (width, centre.map(|centre| (centre + width / 2.0).max(width)));
}

/// Moves by half a width. At the present, the chart follows time again.
pub fn pan(view: &mut TimingView, drawn: &Timing, span: Span, is_later: bool) {
    let end = drawn.end + view.width * if is_later { 0.5 } else { -0.5 };
    let is_following = is_later && end >= span.end && span.shown == span.end;
    view.end = (!is_following).then_some(end.min(span.end).max(view.width));
}

/// The cursor that a press at this share of the width takes: a free one, or else the nearer.
pub fn grab(drawn: &Timing, share: f64) -> usize {
    let distance = |cursor: f64| (drawn.share(cursor) - share).abs();
    match drawn.cursors {
        [None, _] => 0,
        [Some(first), None] => usize::from(distance(first) > REACH),
        [Some(first), Some(second)] => usize::from(distance(second) < distance(first)),
    }
}

/// The chart then stands still, or the cursor would slide out of sight.
pub fn place(view: &mut TimingView, drawn: &Timing, cursor: usize, share: f64) {
    let time = drawn.start + share.clamp(0.0, 1.0) * view.width;
    view.cursors[cursor] = Some(Cursor { time, reach: REACH * view.width });
    view.end = Some(drawn.end);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_closes_in_on_the_cursors_and_panning_comes_back_to_the_present() {
        let drawn = Timing {
            start: 80.0,
            end: 100.0,
            cursors: [Some(84.0), Some(86.0)],
            ..Timing::default()
        };
        let (mut view, span) =
            (TimingView::default(), Span { shown: 100.0, end: 100.0, ..Span::default() });
        zoom(&mut view, &drawn, true);
        assert_eq!((view.width, view.end), (10.0, Some(90.0)));
        assert_eq!([0.0, 0.24, 0.26].map(|share| grab(&drawn, share)), [0, 0, 1]);
        pan(&mut view, &drawn, span, false);
        assert_eq!(view.end, Some(95.0));
        pan(&mut view, &drawn, span, true);
        assert_eq!(view.end, None);
    }
}

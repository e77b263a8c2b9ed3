//! Draws the timeline's tracks as a timing chart.

use std::fmt::Write;
use std::time::Duration;

use flexplc_engine::{Cell, Elementary, Value};
use flexplc_lab::{Timeline, Track};
use flexplc_messages::{Cursor, Timing, TimingView, Trace};

use crate::live::literal;

const _: () = assert!(Timing::MOST_TRACES == Timeline::MOST_TRACKS);

const NARROWEST: Duration = Duration::from_micros(10);
const MOST_TICKS: u128 = 10;

/// Whatever is no time at all counts as zero.
pub(crate) fn time(seconds: f64) -> Duration {
    Duration::from_nanos((seconds * 1e9).round() as u64)
}

/// The stretch of time that is in view.
#[derive(Clone, Copy)]
struct Window {
    start: Duration,
    end: Duration,
    /// Nothing is known from here on.
    present: Duration,
}

impl Window {
    fn of(view: &TimingView, timeline: &Timeline) -> Self {
        let (width, present) = (time(view.width).max(NARROWEST), timeline.present().now());
        // A cursor on the latest scan, and the edge under it, would be lost in the chart's frame.
        let margin = width / 20;
        let cursors = view.cursors.iter().flatten().map(|it| time(it.time).min(present) + margin);
        let last = cursors.fold(present, Duration::max);
        let end = view.end.map_or(timeline.shown().now() + width / 2, time).min(last).max(width);
        Self { start: end - width, end, present }
    }

    fn x(self, time: Duration) -> u32 {
        let share = time.saturating_sub(self.start).div_duration_f64(self.end - self.start);
        (share.min(1.0) * f64::from(Trace::WIDTH)).round() as u32
    }

    /// The multiples of 1, 2 or 5 times a power of ten.
    fn ticks(self) -> Vec<f64> {
        let (start, end) = (self.start.as_nanos(), self.end.as_nanos());
        let mut gaps = (0..20).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u128.pow(power)));
        let gap = gaps.find(|gap| gap * MOST_TICKS >= end - start).unwrap_or(end);
        (start.div_ceil(gap)..=end / gap).map(|count| (count * gap) as f64 / 1e9).collect()
    }
}

/// A view of the timeline's own tracks, with cursor A at `time`.
pub(crate) fn leading_to(time: Duration, timeline: &Timeline) -> TimingView {
    let (time, usual) = (time.as_secs_f64(), TimingView::default().width);
    TimingView {
        is_open: true,
        signals: Some(timeline.tracks().iter().map(|track| track.name().to_owned()).collect()),
        width: [1.0, 2.0, 5.0, 10.0]
            .into_iter()
            .find(|width| 0.95 * width >= time)
            .unwrap_or(usual),
        end: None,
        cursors: [Some(Cursor { time, reach: 0.0 }), None],
    }
}

pub(crate) fn draw(view: &TimingView, timeline: &Timeline) -> Timing {
    let window = Window::of(view, timeline);
    let cursors = view.cursors.map(|cursor| Some(snap(cursor?, timeline)));
    // The moment that is shown ends the period of the scan that gave its values.
    let shown = timeline.shown().now().checked_sub(Duration::from_nanos(1));
    let trace = |track: &Track| {
        let value =
            |time: Option<Duration>| match track.at(time.filter(|&it| it <= window.present)?)? {
                Value::Bool(level) => Some(u8::from(level).to_string()),
                value => Some(literal(&value)),
            };
        Trace {
            name: track.name().to_owned(),
            is_known: track.ty().is_some(),
            values: [shown, cursors[0], cursors[1]].map(|time| value(time).unwrap_or_default()),
            ..outline(track, window).unwrap_or_default()
        }
    };
    Timing {
        start: window.start.as_secs_f64(),
        end: window.end.as_secs_f64(),
        ticks: window.ticks(),
        // These are shown in full, and `as_secs_f64` would make 1.9100000000000001 of 1.91.
        cursors: cursors.map(|cursor| Some(cursor?.as_nanos() as f64 / 1e9)),
        traces: timeline.tracks().iter().map(trace).collect(),
    }
}

/// An analogue value changes all the time, so only the edges of BOOLs attract a cursor.
fn snap(cursor: Cursor, timeline: &Timeline) -> Duration {
    let (wanted, reach) = (time(cursor.time), time(cursor.reach));
    let near = wanted.saturating_sub(reach)..=wanted + reach;
    let edges = timeline.tracks().iter().filter(|track| is_bool(track)).flat_map(|track| {
        let times = track.changes_from(*near.start()).map(|(time, _)| time);
        times.take_while(|time| time <= near.end()).filter(|time| near.contains(time))
    });
    edges.min_by_key(|edge| edge.abs_diff(wanted)).unwrap_or_else(|| {
        let period = timeline.present().plc().period();
        time(wanted.div_duration_f64(period).round() * period.as_secs_f64())
    })
}

fn is_bool(track: &Track) -> bool {
    track.ty() == Some(&Elementary::Bool.into())
}

/// The changes that fall in one column of the picture.
struct Column {
    x: u32,
    low: f64,
    high: f64,
    last: f64,
}

/// Each column spans all that happens within it, so the shortest pulse shows at any zoom.
fn outline(track: &Track, window: Window) -> Option<Trace> {
    let (ty, is_bool) = (track.ty()?, is_bool(track));
    let stored = ty.scalar()?.into();
    let height =
        |cell: Cell| Value::from_cell(&stored, cell).as_f64().unwrap_or(cell as i64 as f64);
    let mut columns: Vec<Column> = Vec::new();
    let mut extremes: Option<[(f64, Cell); 2]> = None;
    for (time, cell) in track.changes_from(window.start).take_while(|(time, _)| *time <= window.end)
    {
        let (x, y) = (window.x(time), height(cell));
        if !y.is_finite() {
            continue;
        }
        let [low, high] = extremes.get_or_insert([(y, cell); 2]);
        (*low, *high) =
            (if y < low.0 { (y, cell) } else { *low }, if y > high.0 { (y, cell) } else { *high });
        match columns.last_mut().filter(|column| column.x == x) {
            Some(it) => *it = Column { x, low: it.low.min(y), high: it.high.max(y), last: y },
            None => columns.push(Column { x, low: y, high: y, last: y }),
        }
    }
    let (first, extremes) = (columns.first()?, extremes?);
    let [low, high] = if is_bool { [0.0, 1.0] } else { extremes.map(|(y, _)| y) };
    let y = |value: f64| {
        let share = if high > low { (high - value) / (high - low) } else { 0.5 };
        (share * f64::from(Trace::HEIGHT)).round()
    };
    let mut line = format!("M{} {}", first.x, y(first.last));
    for column in &columns {
        _ = write!(line, "H{}", column.x);
        if column.low < column.high {
            _ = write!(line, "V{}V{}", y(column.low), y(column.high));
        }
        _ = write!(line, "V{}", y(column.last));
    }
    _ = write!(line, "H{}", window.x(window.present));
    Some(Trace {
        area: if is_bool {
            format!("{line}V{}H{}z", Trace::HEIGHT, first.x)
        } else {
            String::new()
        },
        scale: (!is_bool).then(|| extremes.map(|(_, cell)| literal(&Value::from_cell(ty, cell)))),
        line,
        ..Trace::default()
    })
}

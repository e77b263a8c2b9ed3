//! Writes SVG, and notes the parts and probes of a picture as it goes.

use std::collections::HashMap;
use std::fmt::{self, Display, Write};
use std::ops::Range;

use super::{Family, Part, Picture, Section};
use crate::{Area, Aspect, BLANK, Point, Probe, Role, Target};

/// From one line of text to the next.
pub(super) const LINE: i64 = 15;
/// From the middle of a line of text to its baseline.
const BASELINE: i64 = 4;
/// Longer operands are cut short. Resting the pointer on one shows it whole.
const MOST_CHARACTERS: usize = 56;

/// The room that a line takes in any common monospaced font at 12 px.
pub(super) fn text_width(text: &str) -> i64 {
    let cells: i64 = text.chars().map(|it| if it >= '\u{2e80}' { 2 } else { 1 }).sum();
    (cells * 29 + 3) / 4
}

pub(super) fn shortened(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS) {
        _ if text == BLANK => "???".to_owned(),
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Breaks prose between words, so that its lines are no wider than `width` if they can be.
pub(super) fn wrapped(prose: &str, width: i64) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    for paragraph in prose.lines() {
        let first = lines.len();
        for word in paragraph.split_whitespace().map(shortened) {
            match lines[first..].last_mut() {
                Some(line) if text_width(line) + text_width(&word) < width => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(word),
            }
        }
    }
    lines
}

/// Text as XML shows it. Characters that XML cannot hold are replaced.
pub(super) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '&' => out.write_str("&amp;"),
            '"' => out.write_str("&quot;"),
            '\u{0}'..'\u{20}' | '\u{fffe}' | '\u{ffff}' => out.write_char('\u{fffd}'),
            other => out.write_char(other),
        })
    }
}

/// The attribute that ties an element to a probe, or nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Live(Option<usize>);

impl Display for Live {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |probe| write!(out, " data-probe=\"{probe}\""))
    }
}

pub(super) const STILL: Live = Live(None);

pub(super) fn at(x: i64, y: i64) -> Point {
    Point { x, y }
}

pub(super) fn probe(range: impl Into<Range<usize>>, aspect: Aspect) -> Probe {
    Probe { range: range.into(), aspect }
}

/// How much may be drawn.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// In bytes. No further section is begun once it is spent.
    pub markup: usize,
    /// The steps and transitions of one chart.
    pub chart: usize,
}

impl Room {
    pub const ENDLESS: Self = Self { markup: usize::MAX, chart: usize::MAX };
    /// About a thousand rungs.
    pub const SCREEN: Self = Self { markup: 3 << 20, chart: 2000 };
}

pub(super) struct Canvas {
    /// What is left.
    pub room: Room,
    /// What there is to see without scrolling.
    pub width: i64,
    /// The first height that is free.
    pub y: i64,
    /// That of the parts which are added next.
    pub family: Family,
    picture: Picture,
    probes: HashMap<Probe, usize>,
    /// Of the section that is being drawn.
    markup: String,
    parts: Vec<Part>,
    right: i64,
}

impl Canvas {
    pub fn new(width: i64, room: Room) -> Self {
        let (picture, probes, markup, parts) = Default::default();
        Self { room, width, y: 0, family: Family::Other, picture, probes, markup, parts, right: 0 }
    }

    pub fn finish(mut self) -> Picture {
        self.close_section();
        self.picture
    }

    pub fn close_section(&mut self) {
        let top = self.picture.sections.last().map_or(0, |section| section.area.bottom);
        if self.markup.is_empty() {
            return;
        }
        self.room.markup = self.room.markup.saturating_sub(self.markup.len());
        let area =
            Area { left: 0, top, right: std::mem::take(&mut self.right) + 8, bottom: self.y };
        self.picture.sections.push(Section { area, markup: std::mem::take(&mut self.markup) });
        // Whatever hangs on one wire ends at one height. A chart is drawn in reading order.
        if self.family != Family::Chart {
            tiny_sort::stable::sort_by_key(&mut self.parts, |part| {
                (part.area.bottom, part.area.left)
            });
        }
        self.picture.parts.append(&mut self.parts);
    }

    /// Widens the section to `x`.
    pub fn reach(&mut self, x: i64) {
        self.right = self.right.max(x);
    }

    pub fn live(&mut self, probe: Probe) -> Live {
        let probes = &mut self.picture.probes;
        Live(Some(*self.probes.entry(probe).or_insert_with_key(|probe| {
            probes.push(probe.clone());
            probes.len() - 1
        })))
    }

    pub fn write(&mut self, markup: fmt::Arguments<'_>) {
        _ = self.markup.write_fmt(markup);
    }

    pub fn group(&mut self, class: &str, live: Live, content: impl FnOnce(&mut Self)) {
        self.write(format_args!("<g class=\"{class}\"{live}>"));
        content(self);
        self.markup.push_str("</g>");
    }

    /// `outline` goes on from `start`, as SVG path data.
    pub fn path(&mut self, class: &str, live: Live, start: Point, outline: impl Display) {
        let Point { x, y } = start;
        self.reach(x);
        self.write(format_args!("<path class=\"{class}\"{live} d=\"M{x} {y}{outline}\"/>"));
    }

    pub fn line(&mut self, class: &str, live: Live, points: &[Point]) {
        let Some((&start, rest)) = points.split_first() else { return };
        rest.iter().for_each(|point| self.reach(point.x));
        let outline: String = rest.iter().map(|Point { x, y }| format!("L{x} {y}")).collect();
        self.path(class, live, start, outline);
    }

    pub fn rectangle(&mut self, class: &str, live: Live, area: Area) {
        self.reach(area.right);
        self.write(format_args!("<rect class=\"{class}\"{live} {}/>", Placed(area)));
    }

    pub fn circle(&mut self, class: &str, live: Live, Point { x, y }: Point, radius: i64) {
        self.write(format_args!(
            "<circle class=\"{class}\"{live} cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>"
        ));
    }

    /// `at` is level with the middle of the letters. The classes `middle` and `end` align them.
    pub fn text(&mut self, class: &str, live: Live, at: Point, text: &str) {
        let (x, y) = (at.x, at.y + BASELINE);
        if !class.contains("middle") && !class.contains("end") {
            self.reach(x + text_width(text));
        }
        self.write(format_args!(
            "<text class=\"{class}\"{live} x=\"{x}\" y=\"{y}\">{}</text>",
            Escaped(text)
        ));
    }

    /// Makes an area selectable. Its offset is the start of `source`, unless it is changed.
    pub fn part(
        &mut self,
        role: Role,
        source: impl Into<Range<usize>>,
        area: Area,
        text: &str,
    ) -> &mut Part {
        let (kind, source) = (role.name(), source.into());
        let (pin, text_shown) = (Escaped(role.pin().unwrap_or_default()), Escaped(text));
        self.reach(area.right);
        self.write(format_args!(
            "<rect class=\"part\" data-role=\"{kind}\" data-pin=\"{pin}\" data-text=\"{text_shown}\" {}>",
            Placed(area)
        ));
        if text.chars().count() > MOST_CHARACTERS {
            self.write(format_args!("<title>{text_shown}</title>"));
        }
        self.markup.push_str("</rect>");
        let (target, text) = (Target::new(role, source.start), text.to_owned());
        let position = self.parts.len();
        self.parts.push(Part { target, family: self.family, area, source, text, block: None });
        &mut self.parts[position]
    }
}

struct Placed(Area);

impl Display for Placed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Area { left, top, .. }, width, height) = (self.0, self.0.width(), self.0.height());
        write!(out, "x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\"")
    }
}

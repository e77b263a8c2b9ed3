//! Finding parts: under the pointer, next to the cursor, or at a place in the text.

use super::{Part, Picture};
use crate::{Area, BLANK, Direction, Point, Role, Target};

/// How far a click or a finger may miss.
const TOLERANCE: i64 = 14;

impl Picture {
    pub fn part(&self, target: &Target) -> Option<&Part> {
        self.parts.iter().find(|part| part.target == *target)
    }

    /// Any empty place in a network stands for the network.
    pub fn part_at(&self, point: Point) -> Option<&Part> {
        let distance = |part: &Part| {
            let gap = part.area.gap(Area::new(point.x, point.y, 0, 0));
            gap.width.max(gap.height)
        };
        let near = self.parts.iter().filter(|part| distance(part) <= TOLERANCE);
        near.min_by_key(|part| (distance(part), part.area.width())).or_else(|| {
            let section =
                self.sections.iter().find(|it| (it.area.top..it.area.bottom).contains(&point.y))?;
            let is_above = |part: &&Part| (section.area.top..=point.y).contains(&part.area.top);
            self.parts.iter().filter(is_above).find(|part| part.target.role == Role::Network)
        })
    }

    /// The smallest part that stands for the text at `offset`, or else the closest.
    pub fn part_for(&self, offset: usize) -> Option<&Part> {
        let parts = self.parts.iter().filter(|part| !part.source.is_empty());
        parts.min_by_key(|Part { source, .. }| {
            (
                source.start.saturating_sub(offset) + (offset + 1).saturating_sub(source.end),
                source.len(),
            )
        })
    }

    /// Where the cursor goes if it was on `target` before an edit.
    pub fn nearest(&self, target: &Target) -> Option<&Part> {
        self.part(target).or_else(|| self.part_for(target.offset))
    }

    /// Left and right go in reading order, and so reach everything.
    pub fn neighbour(&self, target: &Target, direction: Direction) -> Option<&Part> {
        let position = self.parts.iter().position(|part| part.target == *target)?;
        let from = self.parts[position].area;
        // What lies straight ahead is nearer than what lies to one side.
        let distance = |part: &&Part| {
            let gap = part.area.gap(from);
            (
                gap.height.max(0) + gap.width.max(0) * 2,
                (part.area.centre().x - from.centre().x).abs(),
            )
        };
        let parts = self.parts.iter();
        match direction {
            Direction::Left => self.parts.get(position.checked_sub(1)?),
            Direction::Right => self.parts.get(position + 1),
            Direction::Up => parts
                .filter(|part| part.area.bottom < from.centre().y.min(from.top + 5))
                .min_by_key(distance),
            Direction::Down => parts
                .filter(|part| part.area.top > from.centre().y.max(from.bottom - 5))
                .min_by_key(distance),
        }
    }

    /// The next name still to be written, after `target` in the text or else from the start.
    pub fn next_blank(&self, target: &Target) -> Option<&Part> {
        let from = self.part(target).map_or(0, |part| part.source.start);
        // An output's variable is a part of its own.
        let is_blank = |part: &&Part| {
            part.text.contains(BLANK) && !matches!(part.target.role, Role::Output(_))
        };
        let blanks = self.parts.iter().filter(is_blank).filter(|part| part.target != *target);
        blanks.min_by_key(|part| (part.source.start < from, part.source.start))
    }

    /// The network or the step that a part is in, which is where a breakpoint goes.
    pub fn stop_for(&self, part: &Part) -> Option<&Part> {
        let stops =
            self.parts.iter().filter(|it| matches!(it.target.role, Role::Network | Role::Step));
        stops.filter(|it| it.source.contains(&part.target.offset)).min_by_key(|it| it.source.len())
    }
}

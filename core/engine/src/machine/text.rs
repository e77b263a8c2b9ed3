//! Strings in memory.
//!
//! A string is a header cell, with its capacity above its length, and then UTF-16 units, four to
//! a cell. It carries its capacity so that a reference to it needs nothing else.

use std::fmt::{self, Write};

use super::{code::TextOp, memory::Memory};
use crate::{
    Cell, Elementary,
    notation::{self, Literal},
};

const UNITS_PER_CELL: u32 = 4;

/// The cells that a string of this capacity takes.
pub(crate) fn size(capacity: u16) -> u32 {
    1 + u32::from(capacity).div_ceil(UNITS_PER_CELL)
}

fn header(capacity: u32, length: u32) -> Cell {
    Cell::from(capacity) << 32 | Cell::from(length)
}

/// The cells of a string that holds as much of `units` as fits.
pub(crate) fn encode(capacity: u16, units: &[u16]) -> Vec<Cell> {
    let units = &units[..units.len().min(capacity.into())];
    let pack = |four: &[u16]| four.iter().rfold(0, |cell, &unit| cell << 16 | Cell::from(unit));
    let mut cells = vec![header(capacity.into(), units.len() as u32)];
    cells.extend(units.chunks(UNITS_PER_CELL as usize).map(pack));
    cells.resize(size(capacity) as usize, 0);
    cells
}

/// A string, for reading.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a>(&'a [Cell]);

impl<'a> Text<'a> {
    pub fn at(cells: &'a [Cell], at: u32) -> Self {
        Self(&cells[at as usize..])
    }

    pub fn length(self) -> u32 {
        self.0[0] as u32
    }

    fn unit(self, position: u32) -> u16 {
        (self.0[(1 + position / UNITS_PER_CELL) as usize] >> (position % UNITS_PER_CELL * 16))
            as u16
    }

    pub fn units(self) -> impl Iterator<Item = u16> + 'a {
        (0..self.length()).map(move |position| self.unit(position))
    }

    /// The position, from 1, of `needle`, or 0; and the number of characters compared.
    pub fn find(self, needle: Self) -> (u32, u32) {
        let mut work = 0;
        let Some(last) = self.length().checked_sub(needle.length()).filter(|_| needle.length() > 0)
        else {
            return (0, work);
        };
        let found = (0..=last).find(|start| {
            (0..needle.length()).all(|offset| {
                work += 1;
                self.unit(start + offset) == needle.unit(offset)
            })
        });
        (found.map_or(0, |start| start + 1), work)
    }

    /// The value of type `ty` that the string spells, or zero.
    pub fn parse(self, ty: Elementary) -> Cell {
        let mut buffer = [0; 128];
        let Some(bytes) = buffer.get_mut(..self.length() as usize) else { return 0 };
        for (byte, unit) in bytes.iter_mut().zip(self.units()) {
            *byte = u8::try_from(unit).unwrap_or(u8::MAX);
        }
        str::from_utf8(bytes).ok().and_then(|text| notation::parse(ty, text.trim())).unwrap_or(0)
    }
}

/// A string, for adding to. What does not fit is dropped.
struct TextWriter<'a, const FORCED: bool> {
    memory: Memory<'a, FORCED>,
    at: u32,
    capacity: u32,
    length: u32,
}

impl<'a, const FORCED: bool> TextWriter<'a, FORCED> {
    /// Writes after what the string holds, or with `restart` from its beginning.
    pub fn new(memory: Memory<'a, FORCED>, at: u32, restart: bool) -> Self {
        let header = memory.written(at);
        let length = if restart { 0 } else { header as u32 };
        Self { memory, at, capacity: (header >> 32) as u32, length }
    }

    pub fn push(&mut self, unit: u16) {
        if self.length < self.capacity {
            let at = self.at + 1 + self.length / UNITS_PER_CELL;
            let shift = self.length % UNITS_PER_CELL * 16;
            let others = self.memory.written(at) & !(0xFFFF << shift);
            self.memory.set(at, others | Cell::from(unit) << shift);
            self.length += 1;
        }
    }

    /// Adds the characters from `start` up to `end` of the string at `from`.
    pub fn push_slice(&mut self, from: u32, start: i64, end: i64) {
        let length = i64::from(Text::at(self.memory.cells(), from).length());
        for position in start.clamp(0, length)..end.clamp(0, length) {
            self.push(Text::at(self.memory.cells(), from).unit(position as u32));
        }
    }

    /// Stores the new length.
    pub fn finish(mut self) {
        self.memory.set(self.at, header(self.capacity, self.length));
    }
}

impl<const FORCED: bool> Write for TextWriter<'_, FORCED> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.encode_utf16().for_each(|unit| self.push(unit));
        Ok(())
    }
}

/// Runs a string instruction, and returns the work that it was.
#[inline(never)]
pub(super) fn run<const FORCED: bool>(mut memory: Memory<'_, FORCED>, op: &TextOp) -> u32 {
    /// Reading or writing a number takes about as long as this many instructions.
    const NOTATION: u32 = 50;
    let read = |pointer| Text::at(memory.cells(), memory.pointer(pointer));
    let (to, result, work) = match *op {
        TextOp::Length { to, text } => (to, read(text).length().into(), 0),
        TextOp::Code { to, text } => (to, read(text).units().next().unwrap_or(0).into(), 0),
        TextOp::Parse { to, text, ty } => (to, read(text).parse(ty), NOTATION),
        TextOp::Find { to, text, other } => {
            let (position, work) = read(text).find(read(other));
            (to, position.into(), work)
        }
        TextOp::Order { to, text, other } => {
            (to, read(text).units().cmp(read(other).units()) as Cell, read(text).length())
        }
        TextOp::Append { restart, text, other, start, end } => {
            let (at, other) = (memory.pointer(text), memory.pointer(other));
            let (start, end) = (memory.signed(start), memory.signed(end));
            let work = Text::at(memory.cells(), other).length();
            let mut writer = TextWriter::new(memory, at, restart);
            writer.push_slice(other, start, end);
            writer.finish();
            return work;
        }
        TextOp::AppendValue { restart, text, ty, from } => {
            let (at, value) = (memory.pointer(text), Literal(ty, memory.get(from)));
            let mut writer = TextWriter::new(memory, at, restart);
            // The writer drops what does not fit, and never fails.
            let _ = write!(writer, "{value}");
            writer.finish();
            return NOTATION;
        }
        TextOp::AppendCode { restart, text, from } => {
            let (at, code) = (memory.pointer(text), memory.get(from));
            let mut writer = TextWriter::new(memory, at, restart);
            writer.push(code as u16);
            writer.finish();
            return 0;
        }
    };
    memory.set(to, result);
    work
}

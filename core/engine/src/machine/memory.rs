//! The machine's view of the cells: reads, and writes that respect forcing.

use crate::Cell;

/// The cell that holds the time of the current scan, in nanoseconds.
pub(crate) const CLOCK: u32 = 0;
/// The cell that counts the scans since the last start.
pub(crate) const SCAN_COUNT: u32 = 1;
/// The first cell that the linker may give out.
pub(crate) const FIRST_FREE: u32 = 2;

/// The cells that are forced. A write to one is kept aside, and takes effect on release.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Forces(Vec<Force>);

#[derive(Clone, Copy, Debug, PartialEq)]
struct Force {
    at: u32,
    forced: Cell,
    written: Cell,
    /// Whether the cell is the first of its variable.
    leads: bool,
}

impl Forces {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, at: u32) -> bool {
        self.find(at).is_ok()
    }

    /// How many variables are forced.
    pub fn count(&self) -> usize {
        self.0.iter().filter(|force| force.leads).count()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }

    /// What was last written to a cell, if a force hides it.
    pub fn hidden(&self, at: u32) -> Option<Cell> {
        self.find(at).ok().map(|position| self.0[position].written)
    }

    /// Holds the variable that starts at `first`.
    pub fn force(&mut self, cells: &mut [Cell], first: u32, value: &[Cell]) {
        for (at, &forced) in (first..).zip(value) {
            let written = std::mem::replace(&mut cells[at as usize], forced);
            match self.find(at) {
                Ok(position) => self.0[position].forced = forced,
                Err(position) => {
                    self.0.insert(position, Force { at, forced, written, leads: at == first });
                }
            }
        }
    }

    pub fn release(&mut self, cells: &mut [Cell], at: u32) {
        if let Ok(position) = self.find(at) {
            cells[at as usize] = self.0.remove(position).written;
        }
    }

    /// Puts into `cells` what was written to the forced ones.
    pub fn lift(&self, cells: &mut [Cell]) {
        for force in &self.0 {
            cells[force.at as usize] = force.written;
        }
    }

    /// Takes what `cells` hold as written by the program, and puts the forced values over it.
    pub fn impose(&mut self, cells: &mut [Cell]) {
        for force in &mut self.0 {
            force.written = std::mem::replace(&mut cells[force.at as usize], force.forced);
        }
    }

    fn find(&self, at: u32) -> Result<usize, usize> {
        self.0.binary_search_by_key(&at, |force| force.at)
    }
}

/// The machine is compiled twice, so that a scan with nothing forced pays nothing for forcing.
pub(crate) struct Memory<'a, const FORCED: bool> {
    cells: &'a mut [Cell],
    forces: &'a mut Forces,
}

impl<'a, const FORCED: bool> Memory<'a, FORCED> {
    pub fn new(cells: &'a mut [Cell], forces: &'a mut Forces) -> Self {
        Self { cells, forces }
    }

    /// Passing a copy down, and not a reference, lets the caller keep the slice in registers.
    #[inline(always)]
    pub fn lend(&mut self) -> Memory<'_, FORCED> {
        Memory { cells: self.cells, forces: self.forces }
    }

    #[inline(always)]
    pub fn cells(&self) -> &[Cell] {
        self.cells
    }

    #[inline(always)]
    pub fn get(&self, at: u32) -> Cell {
        self.cells[at as usize]
    }

    #[inline(always)]
    pub fn signed(&self, at: u32) -> i64 {
        self.get(at) as i64
    }

    /// Reads a cell that holds the position of another.
    #[inline(always)]
    pub fn pointer(&self, at: u32) -> u32 {
        self.get(at) as u32
    }

    #[inline(always)]
    pub fn clock(&self) -> i64 {
        self.signed(CLOCK)
    }

    #[inline(always)]
    pub fn set(&mut self, at: u32, value: Cell) {
        if FORCED && let Ok(position) = self.forces.find(at) {
            self.forces.0[position].written = value;
        } else {
            self.cells[at as usize] = value;
        }
    }

    /// Runs `attempt` on a copy of the memory.
    pub fn on_the_side(&self, attempt: impl FnOnce(Memory<'_, FORCED>)) {
        attempt(Memory::new(&mut self.cells.to_vec(), &mut self.forces.clone()));
    }

    /// What was last written to a cell, even if a force hides it.
    pub fn written(&self, at: u32) -> Cell {
        match self.forces.find(at) {
            Ok(position) if FORCED => self.forces.0[position].written,
            _ => self.get(at),
        }
    }

    #[inline(always)]
    pub fn get_many<const N: usize>(&self, at: u32) -> [Cell; N] {
        let cells = &self.cells[at as usize..at as usize + N];
        std::array::from_fn(|offset| cells[offset])
    }

    #[inline(always)]
    pub fn set_many<const N: usize>(&mut self, at: u32, values: [Cell; N]) {
        if FORCED {
            (at..).zip(values).for_each(|(at, value)| self.set(at, value));
        } else {
            self.cells[at as usize..at as usize + N].copy_from_slice(&values);
        }
    }

    pub fn copy(&mut self, to: u32, from: u32, length: u32) {
        if FORCED {
            (0..length).for_each(|offset| self.set(to + offset, self.get(from + offset)));
        } else {
            self.cells.copy_within(from as usize..(from + length) as usize, to as usize);
        }
    }
}

//! The watchdog. It counts work and not time, so it trips in the same scan on every computer.

/// The work that one scan may do, in about as many instructions.
pub const WORK_LIMIT: i64 = 50_000_000;

/// What a sine, a logarithm or a power counts for, since it takes as long as many instructions.
pub(crate) const TRANSCENDENTAL_WORK: u32 = 15;

/// The further work during which a scan that is over the limit is watched, to find the loop to
/// blame. Without it, a short inner loop would be blamed for the endless one around it.
const GRACE: i64 = WORK_LIMIT / 10;

pub(crate) struct Watchdog {
    remaining: i64,
    /// The outermost loop seen since the limit: where it starts, and its backward jump.
    suspect: Option<(u32, u32)>,
}

impl Watchdog {
    pub fn new() -> Self {
        Self { remaining: WORK_LIMIT, suspect: None }
    }

    /// For an observer's code, which is several times as long as the program's own.
    pub fn lenient() -> Self {
        Self { remaining: 8 * WORK_LIMIT, suspect: None }
    }

    /// The work counted so far by a watchdog that is not lenient.
    pub fn work(&self) -> u64 {
        u64::try_from(WORK_LIMIT - self.remaining).unwrap_or(0)
    }

    /// Counts work that is done.
    #[inline(always)]
    pub fn charge(&mut self, work: u32) {
        self.remaining -= i64::from(work);
    }

    /// Counts the work of the instruction `at`, and fails with the instruction to blame.
    #[inline(always)]
    pub fn check(&mut self, work: u32, at: u32) -> Result<(), u32> {
        self.charge(work);
        if self.remaining < -GRACE {
            Err(self.suspect.map_or(at, |(_, jump)| jump))
        } else {
            Ok(())
        }
    }

    /// Counts one turn of the loop that the jump `from` closes, if it goes backwards.
    #[inline(always)]
    pub fn jump(&mut self, from: u32, to: u32) -> Result<(), u32> {
        self.charge((from + 1).saturating_sub(to));
        if self.remaining < 0 { self.watch(from, to) } else { Ok(()) }
    }

    /// Callers are laid out before what they call, so the outermost loop starts first.
    #[cold]
    fn watch(&mut self, from: u32, to: u32) -> Result<(), u32> {
        let encloses = |(start, jump)| to < start || (to == start && from > jump);
        if to <= from && self.suspect.is_none_or(encloses) {
            self.suspect = Some((to, from));
        }
        self.check(0, from)
    }
}

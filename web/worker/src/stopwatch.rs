//! How long scans take on this computer.
//!
//! A browser's clock ticks every 0.1 ms or even every 1 ms, and most scans are far shorter. But a
//! tick falls within a scan in proportion to its length, so the mean of many is still right.

use std::time::Duration;

use flexplc_messages::ScanTime;

#[derive(Default)]
pub(crate) struct Stopwatch {
    last: Duration,
    longest: Duration,
    total: Duration,
    scans: u64,
    resolution: Option<Duration>,
}

impl Stopwatch {
    pub fn note(&mut self, taken: Duration) {
        (self.last, self.longest) = (taken, self.longest.max(taken));
        (self.total, self.scans) = (self.total + taken, self.scans + 1);
        if !taken.is_zero() {
            self.resolution = Some(self.resolution.map_or(taken, |known| known.min(taken)));
        }
    }

    pub fn read(&self) -> ScanTime {
        ScanTime {
            last: self.last.as_secs_f64(),
            mean: self.total.as_secs_f64() / self.scans.max(1) as f64,
            longest: self.longest.as_secs_f64(),
            resolution: self.resolution.unwrap_or_default().as_secs_f64(),
        }
    }
}

//! `flexplc-bridge template`: the files that `cargo install` does not leave behind.

use std::io::{self, Write};

use crate::Outcome;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Template {
    /// The bench file of the sorting model
    Bench,
    /// A bench file for remote I/O over Modbus
    RemoteIo,
    /// The udev rule that opens the devices to the group `flexplc`
    Udev,
    /// The systemd unit that runs the bridge as a service
    Systemd,
}

impl Template {
    pub fn print(self) -> Outcome {
        let text = match self {
            Self::Bench => include_str!("../../../../examples/benches/sorting-unit.toml"),
            Self::RemoteIo => include_str!("../../../../examples/benches/remote-io.toml"),
            Self::Udev => include_str!("../../../packaging/60-flexplc.rules"),
            Self::Systemd => include_str!("../../../packaging/flexplc-bridge.service"),
        };
        Ok(io::stdout().write_all(text.as_bytes())?)
    }
}

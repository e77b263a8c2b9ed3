//! What USB modules answer, on a cable that only replays the input, and a card's typed address.

use std::collections::VecDeque;
use std::time::Duration;

use flexplc_bridge::drivers::Driver;
use flexplc_bridge::drivers::usb::{Cable, Control, Dio96, Dio96h, Interface, UsbError};
use flexplc_bridge::system;
use flexplc_protocol::Direction;

const POLLS: usize = 4;
/// Configure, write a port, and read all. Other reports could write the module's firmware.
const HARMLESS_REPORTS: [u8; 3] = [0x01, 0x04, 0x46];

/// Each line of the input is the reply to one read, and an empty one a time-out.
struct Replay(VecDeque<Vec<u8>>);

pub fn check(bytes: &[u8]) {
    let replay = || Replay(bytes.split(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect());
    poll(Dio96h::new(replay()));
    poll(Dio96::new(replay()));
    if let Ok(base) = system::base_address(&String::from_utf8_lossy(bytes)) {
        assert!(base >= 0x1000 && base.checked_add(0xFF).is_some(), "a card at {base:#x}");
    }
}

/// As the station does: after any error, the device is set up again.
fn poll(mut driver: impl Driver) {
    let both = [Direction::Input, Direction::Output].into_iter().cycle();
    let directions = Vec::from_iter(both.take(driver.ports().len()));
    let mut is_sound = false;
    for _ in 0..POLLS {
        let mut levels = vec![0; directions.len()];
        is_sound = is_sound || driver.configure(&directions, &levels).is_ok();
        is_sound = is_sound && driver.read(&mut levels).is_ok();
        assert!(is_sound || levels.iter().all(|&it| it == 0), "a refused reply is believed");
        is_sound = is_sound && driver.write(&levels).is_ok();
    }
}

impl Replay {
    fn reply(&mut self, data: &mut [u8]) -> Result<usize, UsbError> {
        let reply = self.0.pop_front().ok_or(UsbError::Unplugged)?;
        let length = reply.len().min(data.len());
        data[..length].copy_from_slice(&reply[..length]);
        if length == 0 { Err(UsbError::Timeout) } else { Ok(length) }
    }
}

impl Cable for Replay {
    fn connect(&mut self) -> Result<Interface, UsbError> {
        Ok(Interface { number: 0, interrupt_in: Some(0x81), interrupt_out: Some(1) })
    }

    fn write_interrupt(&mut self, _: u8, data: &[u8]) -> Result<usize, UsbError> {
        assert!(HARMLESS_REPORTS.contains(&data[0]), "report {:#04x} is sent", data[0]);
        Ok(data.len())
    }

    fn read_interrupt(&mut self, _: u8, data: &mut [u8], _: Duration) -> Result<usize, UsbError> {
        self.reply(data)
    }

    fn write_control(&mut self, _: Control, data: &[u8]) -> Result<usize, UsbError> {
        Ok(data.len())
    }

    fn read_control(&mut self, _: Control, data: &mut [u8]) -> Result<usize, UsbError> {
        self.reply(data)
    }
}

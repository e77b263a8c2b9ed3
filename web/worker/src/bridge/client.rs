//! The connection to the bridge, from the first hello to its loss.

use std::time::Duration;

use flexplc_messages::bench::{Connection, Trouble};
use flexplc_protocol::{Bench, FromBridge, FromPage, Image, Refusal, State, VERSION};

const PING_INTERVAL: Duration = Duration::from_millis(500);
/// The round trip that is shown is the median of this many.
const PINGS_KEPT: usize = 5;
/// The bridge reports forty times a second.
const LONGEST_SILENCE: Duration = Duration::from_secs(3);
/// After a stall of this worker, the bridge's messages are waiting to be heard.
const MOST_SILENCE_A_TICK: Duration = Duration::from_millis(100);

/// What the WebSocket is to do.
#[derive(Clone, Debug, PartialEq)]
pub enum SocketOrder {
    /// In place of any that is open.
    Open(String),
    Send(FromPage),
    /// No event follows.
    Close,
}

/// What the WebSocket has done.
#[derive(Clone, Debug)]
pub enum SocketEvent {
    Opened,
    Message(FromBridge),
    /// A message could not be read, for this reason.
    Garbled(String),
    Closed,
}

#[derive(Default)]
pub(super) struct Client {
    pub orders: Vec<SocketOrder>,
    pub line: Line,
}

/// All that is forgotten with the connection.
#[derive(Default)]
pub(super) struct Line {
    pub connection: Connection,
    pub bench: Option<Bench>,
    pub state: Option<State>,
    is_open: bool,
    /// To be sent once the socket is open.
    code: String,
    serial: u32,
    last_tick: Duration,
    silence: Duration,
    /// The id of the latest ping, and when it left.
    ping: (u32, Duration),
    round_trips: Vec<Duration>,
}

impl Client {
    pub fn open(&mut self, address: String, code: String) {
        self.line = Line { connection: Connection::Opening, code, ..Line::default() };
        self.orders.push(SocketOrder::Open(address));
    }

    pub fn close(&mut self) {
        self.line = Line::default();
        self.orders.push(SocketOrder::Close);
    }

    pub fn send(&mut self, message: FromPage) {
        if self.line.is_open {
            self.orders.push(SocketOrder::Send(message));
        }
    }

    pub fn is_controller(&self) -> bool {
        self.line.connection == Connection::Controlling
    }

    pub fn send_outputs(&mut self, values: Image) {
        self.line.serial = self.line.serial.wrapping_add(1);
        let seen = self.line.state.as_ref().map_or(0, |state| state.clock);
        self.send(FromPage::Outputs { serial: self.line.serial, seen, values });
    }

    pub fn round_trip(&self) -> Option<Duration> {
        let mut times = self.line.round_trips.clone();
        tiny_sort::stable::sort(&mut times);
        times.get(times.len() / 2).copied()
    }

    /// Gives the message, if there is one to act on. An error has ended the connection.
    pub fn hear(
        &mut self,
        event: SocketEvent,
        now: Duration,
    ) -> Result<Option<FromBridge>, Trouble> {
        let is_greeted = self.line.bench.is_some();
        let trouble = match event {
            SocketEvent::Opened => {
                self.greet(now);
                return Ok(None);
            }
            SocketEvent::Message(FromBridge::Refused(Refusal::Version { spoken })) => {
                Trouble::OtherVersion { spoken, wanted: VERSION }
            }
            SocketEvent::Message(message) => {
                self.line.note(&message, now);
                return Ok(Some(message));
            }
            // A later bridge may have more to say. If states cannot be read, silence ends it.
            SocketEvent::Garbled(_) if is_greeted => return Ok(None),
            SocketEvent::Garbled(reason) => Trouble::Misunderstood(reason),
            SocketEvent::Closed if is_greeted => Trouble::Lost,
            SocketEvent::Closed => Trouble::Unreachable,
        };
        self.close();
        Err(trouble)
    }

    fn greet(&mut self, now: Duration) {
        (self.line.is_open, self.line.last_tick) = (true, now);
        self.send(FromPage::Hello { version: VERSION });
        let code = std::mem::take(&mut self.line.code);
        if !code.is_empty() {
            self.send(FromPage::Pair { code });
        }
    }

    /// There is no limit to the wait for a socket to open, since the browser may be asking the user.
    pub fn tick(&mut self, now: Duration) -> Result<(), Trouble> {
        let line = &mut self.line;
        if !line.is_open {
            return Ok(());
        }
        line.silence += now.saturating_sub(line.last_tick).min(MOST_SILENCE_A_TICK);
        line.last_tick = now;
        if line.silence > LONGEST_SILENCE {
            return self.hear(SocketEvent::Closed, now).map(drop);
        }
        if now >= line.ping.1 + PING_INTERVAL {
            let id = line.ping.0.wrapping_add(1);
            line.ping = (id, now);
            self.send(FromPage::Ping { id });
        }
        Ok(())
    }
}

impl Line {
    fn note(&mut self, message: &FromBridge, now: Duration) {
        match message {
            FromBridge::Bench { bench, .. } => {
                self.bench = Some(bench.clone());
                if self.connection == Connection::Opening {
                    self.connection = Connection::Watching;
                }
            }
            FromBridge::State(state) => {
                (self.state, self.silence) = (Some(state.clone()), Duration::ZERO)
            }
            FromBridge::Pong { id } if *id == self.ping.0 => {
                self.round_trips.insert(0, now.saturating_sub(self.ping.1));
                self.round_trips.truncate(PINGS_KEPT);
            }
            FromBridge::Paired => self.connection = Connection::Controlling,
            FromBridge::Refused(Refusal::NotController) => self.connection = Connection::Watching,
            _ => {}
        }
    }
}

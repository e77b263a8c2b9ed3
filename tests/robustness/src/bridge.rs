//! What the bridge reads: a bench file, the frames of a page, Modbus requests and the names of
//! sites. The card is emulated, remote modules are only described, and there is no socket.

use std::time::Duration;

use flexplc_bridge::WordOrder;
use flexplc_bridge::bench_file::{BenchError, BenchFile};
use flexplc_bridge::drivers::emulated::Card;
use flexplc_bridge::drivers::pci8255::Pci8255;
use flexplc_bridge::server::{Host, Origin};
use flexplc_bridge::station::{Code, Rack, Setup, Station};
use flexplc_bridge::supervision::{Mirror, Service};
use flexplc_protocol::{Bench, FromBridge, FromPage, Interlock, State, VERSION};
use tokio::sync::mpsc;

use crate::parts::parts;

const CODE: &str = "123456";
const BETWEEN_FRAMES: Duration = Duration::from_millis(20);

pub fn check(bytes: &[u8]) {
    let (mut bench, mirror) = (&b"version = 1"[..], Mirror::default());
    for (name, part) in parts(bytes, "bench") {
        match name {
            "frames" => {
                let frames = String::from_utf8_lossy(part);
                if let Ok(Some(station)) = station(bench) {
                    converse(station, &frames, &mirror);
                }
            }
            "modbus" => check_modbus(part, &mirror),
            "site" => check_names(&String::from_utf8_lossy(part)),
            _ => {
                bench = part;
                if let Err(error) = station(bench) {
                    assert!(error.line.is_some_and(|line| line <= part.len() + 1), "{error}");
                }
            }
        }
    }
}

/// There is none for a bench that needs a remote module.
fn station(bytes: &[u8]) -> Result<Option<Station>, BenchError> {
    let file = BenchFile::parse("bench.toml", bytes)?;
    let rack = Rack::new(vec![Box::new(Pci8255::new(Card::default(), 0, file.card_settings()?))]);
    let remote = Vec::from_iter(file.modules()?.iter().flat_map(|module| module.ports()));
    let is_local = remote.is_empty();
    let wiring = file.wire([rack.ports(), remote].concat())?;
    let bench = Bench { modbus: Some(String::new()), ..file.describe("emulated") };
    let code = CODE.parse().ok().filter(|_| is_local);
    Ok(code.and_then(|code| Station::new(Setup { rack, wiring, bench, code, hands: None }).ok()))
}

/// Each line is a frame from a page that has paired.
fn converse(mut station: Station, frames: &str, mirror: &Mirror) {
    let (outbox, mut inbox) = mpsc::channel(16);
    station.join(0, outbox);
    let opening = [FromPage::Hello { version: VERSION }, FromPage::Pair { code: CODE.to_owned() }];
    let read = |frame| serde_json::from_str(frame).map_err(|error| error.to_string());
    let (mut bench, mut now) = (Bench::default(), Duration::ZERO);
    for message in opening.map(Ok).into_iter().chain(frames.lines().map(read)) {
        if let Ok(FromPage::Publish { is_whole, values }) = &message {
            mirror.publish(*is_whole, values.clone());
        }
        station.serve(0, message, now);
        station.step(now);
        now += BETWEEN_FRAMES;
        while let Ok(answer) = inbox.try_recv() {
            match &*answer {
                FromBridge::Bench { bench: new, .. } => bench = new.clone(),
                FromBridge::State(state) => check_outputs(&bench, state),
                other => check_round_trip(other),
            }
        }
    }
    let answers = frames.lines().filter_map(|frame| serde_json::from_str(frame).ok());
    answers.for_each(|answer| check_round_trip(&answer));
}

fn check_round_trip(message: &FromBridge) {
    let frame = serde_json::to_string(message).unwrap_or_default();
    assert_eq!(serde_json::from_str(&frame).ok().as_ref(), Some(message));
}

/// No frame may break an interlock, or move an output that is held safe.
fn check_outputs(bench: &Bench, state: &State) {
    if state.safe.is_some() {
        for line in &bench.lines {
            let value = state.outputs.get(&line.address);
            assert!(value.is_none_or(|&value| value == line.safe), "{} is not safe", line.name);
        }
    }
    for interlock in &bench.interlocks {
        if let Interlock::NeverTogether { outputs } = interlock {
            let lines = bench.lines.iter().filter(|line| outputs.contains(&line.name));
            let on = lines.filter(|it| state.outputs.get(&it.address).is_some_and(|&it| it != 0));
            assert!(on.count() <= 1, "{outputs:?} are on together");
        }
    }
}

/// The bytes are tried as a whole frame, and then as a request with a correct header.
fn check_modbus(bytes: &[u8], mirror: &Mirror) {
    let request = bytes.strip_suffix(b"\n").unwrap_or(bytes);
    let framed = [&[0, 1, 0, 0, 0, (request.len() + 1) as u8, 1], request].concat();
    for (frame, word_order) in [(request, WordOrder::HighFirst), (&framed, WordOrder::LowFirst)] {
        let service =
            Service { mirror: mirror.clone(), word_order, is_writable: true, forward: |_| true };
        let Some(answer) = service.answer(frame) else { continue };
        assert_eq!(answer[..5], frame[..5], "the answer is to another transaction");
        assert_eq!(usize::from(answer[5]) + 6, answer.len(), "the answer's length is wrong");
        assert_eq!(answer[7] & 0x7F, frame[7] & 0x7F, "the answer is to another function");
    }
}

fn check_names(text: &str) {
    assert_eq!(text.parse::<Origin>(), text.to_ascii_uppercase().parse());
    assert_eq!(text.parse::<Host>(), text.to_ascii_uppercase().parse());
    if let Ok(code) = text.parse::<Code>() {
        assert_eq!(code.to_string().parse(), Ok(code));
    }
}

//! A recording, played back.

use flexplc_engine::{Area, LookupError, Plc, Program, WriteError};
use flexplc_formats::{InputError, InputProblem, Inputs};
use flexplc_lab::Timeline;
use flexplc_messages::bench::{BadRecording, FieldFault};

pub(crate) struct Tape {
    pub name: String,
    text: String,
    last_scan: u64,
    rest: Inputs,
    /// The scan that `rest` has been wound to.
    position: u64,
}

impl Tape {
    pub fn read(name: String, bytes: &[u8], program: &Program) -> Result<Self, BadRecording> {
        let text = crate::exchange::text_of(bytes).map_err(BadRecording::Unreadable)?;
        let rest = Inputs::parse(&text, program).map_err(explain)?;
        let last_scan = rest.last_scan().ok_or(BadRecording::Empty)?;
        Ok(Self { name, text, last_scan, rest, position: 0 })
    }

    /// Goes back to the start, for this program. If an online change has dropped a column's
    /// variable, the inputs stay as they are.
    pub fn rewind(&mut self, program: &Program) {
        (self.rest, self.position) = (Inputs::parse(&self.text, program).unwrap_or_default(), 0);
    }

    pub fn is_over(&self, plc: &Plc) -> bool {
        plc.scans() > self.last_scan
    }

    pub(super) fn supply(&mut self, timeline: &mut Timeline) {
        let scan = timeline.present().plc().scans();
        if scan < self.position {
            self.rewind(timeline.present().plc().program());
        }
        self.position = scan;
        if timeline.present().until_scan().is_zero() {
            for (variable, value) in self.rest.at(scan) {
                super::write(timeline, variable, value.clone());
            }
        }
        for signal in 0..timeline.present().machine().plant().signals.len() {
            let (present, plc) = (timeline.present(), timeline.present().plc());
            let Some(variable) = present.wiring().variable(signal) else { continue };
            let is_input = present.machine().plant().signals[signal].address.area == Area::Input;
            let value = if is_input { plc.written_value(variable) } else { plc.read(variable) };
            timeline.follow(signal, value);
        }
    }
}

fn explain(InputError { line, column, problem }: InputError) -> BadRecording {
    let fault = match problem {
        InputProblem::NoHeader => FieldFault::NoHeader,
        InputProblem::Name(LookupError::Unknown(name)) => FieldFault::UnknownName(name),
        InputProblem::Name(LookupError::Ambiguous { .. } | LookupError::NotOneValue { .. })
        | InputProblem::RepeatedName(_)
        | InputProblem::Value(WriteError::ReadOnly) => FieldFault::UnfitName,
        InputProblem::Scan(field) => FieldFault::Scan(field),
        InputProblem::Nameless(field) => FieldFault::Nameless(field),
        InputProblem::OpenQuote => FieldFault::OpenQuote,
        InputProblem::Ambiguous(field) => FieldFault::Ambiguous(field),
        InputProblem::Value(WriteError::DoesNotFit { value, ty }) => {
            FieldFault::Value { value, ty }
        }
    };
    BadRecording::Field { line: line as u32, column, fault }
}

//! Whatever compiles is run for some scans: plainly, under the debugger's observer, and through
//! an online change. All three must agree.

use std::sync::Arc;
use std::time::Duration;

use flexplc_compiler::explain_fault;
use flexplc_engine::{Area, Goal, Observer, Plc, ScanStart, Start, Value, Variable};

use crate::messages::assert_worded;
use crate::sources::Sources;

const SCANS: usize = 8;
/// Long enough for the timers of most programs to run out.
const PERIOD: Duration = Duration::from_millis(700);
/// A program that costs more than these gets one plain scan, or the fuzzer would do little else.
const MUCH_WORK: u64 = 20_000;
const MANY_BYTES: usize = 1 << 17;
/// Each input takes these bit patterns in turn.
const PATTERNS: [u64; 5] = [0, 1, u64::MAX, 0x8000_0000_8000_8080, 0x7FFF_FFFF_7FFF_7F7F];

pub fn check(bytes: &[u8]) {
    let Some(sources) = Sources::read(bytes) else { return };
    let Ok(program) = sources.compiler().build_observable() else { return };
    let addresses = program.addresses().filter(|address| address.area == Area::Input);
    let inputs = Vec::from_iter(addresses.filter_map(|it| program.lookup(&it.to_string()).ok()));
    let variables = Vec::from_iter(program.names().filter_map(|name| program.lookup(name).ok()));
    // Its hooks take memory, which a large program may not leave.
    let Ok(mut observer) = Observer::new(Arc::clone(&program)) else { return };
    let mut plc = Plc::new(Arc::clone(&program));
    if program.module().tasks.iter().all(|task| task.interval.is_none()) {
        plc.set_period(PERIOD);
    }
    for scan in 0..SCANS {
        feed(&mut plc, &inputs, scan);
        let (before, start) = (plc.clone(), ScanStart::of(&plc));
        if let Err(fault) = plc.scan() {
            assert_worded(|language| explain_fault(&fault, language));
            return plc.start(Start::Warm);
        }
        if plc.work() > MUCH_WORK || plc.bytes() > MANY_BYTES {
            return;
        }
        assert!(observer.follow(&start, Goal::END).is_ok(), "only the observer meets a fault");
        assert!(observer.plc().has_same_state(&plc), "the observer's scan differs");
        let (mut changed, _) = before.changed_online(Arc::clone(&program));
        assert!(changed.scan().is_ok(), "only the changed program meets a fault");
        let shown = |plc: &Plc| Vec::from_iter(variables.iter().map(|it| plc.read(it).to_string()));
        assert_eq!(shown(&changed), shown(&plc), "an online change to the same program shows");
    }
}

fn feed(plc: &mut Plc, inputs: &[Variable], scan: usize) {
    for (position, input) in inputs.iter().enumerate() {
        let Some(ty) = input.ty().scalar() else { continue };
        let pattern = PATTERNS[scan * (position + 1) % PATTERNS.len()];
        // A subrange or an enumeration may refuse it.
        _ = plc.write(input, &Value::from_cell(input.ty(), ty.wrap(pattern)));
    }
}

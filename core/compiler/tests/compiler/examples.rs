//! The drill of `examples/drill` is one machine in five languages.

use flexplc_compiler::Compiler;
use flexplc_engine::{Plc, Value};
use proptest::prelude::*;

use crate::properties::config;

const DRILLS: [&str; 5] = [
    include_str!("../../../../examples/drill/drill.sfc"),
    include_str!("../../../../examples/drill/drill.st"),
    include_str!("../../../../examples/drill/drill.il"),
    include_str!("../../../../examples/drill/drill.ld"),
    include_str!("../../../../examples/drill/drill.fbd"),
];

/// The outputs after each scan. A chart tests no transition in scan 0, so that one has no inputs.
fn trace(text: &str, inputs: &[[bool; 3]]) -> Vec<[Value; 4]> {
    let mut compiler = Compiler::default();
    compiler.set_file("drill", text);
    assert_eq!(compiler.diagnostics(), []);
    let program = compiler.build().unwrap();
    let switches = ["start", "top", "bottom"].map(|name| program.lookup(name).unwrap());
    let outputs = ["lower", "raise", "spindle", "holes"].map(|name| program.lookup(name).unwrap());
    let mut plc = Plc::new(program);
    let scan = |levels: &[bool; 3]| {
        switches
            .iter()
            .zip(levels)
            .for_each(|(switch, level)| plc.write(switch, &Value::Bool(*level)).unwrap());
        plc.scan().unwrap();
        outputs.each_ref().map(|output| plc.read(output))
    };
    [[false; 3]].iter().chain(inputs).map(scan).collect()
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn the_five_drills_agree_on_any_inputs(inputs in prop::collection::vec(any::<[bool; 3]>(), 400)) {
        let [first, others @ ..] = DRILLS.map(|text| trace(text, &inputs));
        prop_assert!(first[400][3].as_f64() > Some(2.0), "the drill must have done some work");
        for (other, text) in others.iter().zip(&DRILLS[1..]) {
            let difference = first.iter().zip(other).position(|(a, b)| a != b);
            prop_assert_eq!(difference, None, "{}", text);
        }
    }
}

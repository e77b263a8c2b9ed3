//! Charts: their properties, and the checks that need none.

use flexplc_verify::{Doubt, FlawKind, Limits, Verdict, check_charts};

use crate::{assert_proved, play, premises, program, refuted_at, verdict};

fn chart(
    pragma: &str,
    steps: &[&str],
    transitions: &[(&str, &str, &str)],
) -> flexplc_verify::Premises {
    let step = |(at, step): (usize, &&str)| {
        format!("{}STEP {step} END_STEP\n", if at == 0 { "INITIAL_" } else { "" })
    };
    let transition = |(from, to, when): &(&str, &str, &str)| {
        format!("TRANSITION FROM {from} TO {to} := {when}; END_TRANSITION\n")
    };
    let body = String::from_iter(
        steps.iter().enumerate().map(step).chain(transitions.iter().map(transition)),
    );
    premises(&format!("{pragma} {}", program("", &body)))
}

#[test]
fn step_times_and_timed_qualifiers_are_exact() {
    let chart = chart(
        "",
        &["rest: r(R);", "run: q(L, T#5s); r(SD, T#8s);", "wait:"],
        &[("rest", "run", "a"), ("run", "wait", "run.T >= T#2s AND b"), ("wait", "rest", "c")],
    );
    assert_proved(&chart, "q AND r");
    assert_eq!(refuted_at(&chart, "r AND wait.X"), 801);
    assert_proved(&chart, "wait.X AND run.T < T#2s");
    assert_eq!(refuted_at(&chart, "wait.X AND run.T > T#1m"), 6002);
}

#[test]
fn a_grafcet_crosses_steps_within_a_scan_and_may_never_settle() {
    let transitions = [("1", "2", "a"), ("2", "3", "a"), ("3", "1", "b")];
    let grafcet = chart("{grafcet}", &["1:", "2: q(N); r(S);", "3:"], &transitions);
    assert_eq!(refuted_at(&grafcet, "r AND X3"), 1);
    let Verdict::Proved { stop: Some(stop) } = verdict(&grafcet, "q OR 2.X") else { panic!() };
    assert!(stop.fault.unwrap().to_string().contains("never settles"));
}

#[test]
fn flaws_come_with_witnesses() {
    let premises = chart(
        "",
        &["rest:", "left:", "right:", "late:", "trap:"],
        &[
            ("rest", "left", "a"),
            ("rest", "right", "b AND rest.T >= T#30s"),
            ("left", "rest", "left.T >= T#1s"),
            ("left", "late", "left.T >= T#2s"),
            ("late", "rest", "TRUE"),
            ("right", "trap", "c"),
            ("trap", "rest", "q"),
        ],
    );
    let report = check_charts(&premises, Limits::default()).finish();
    let overlap = FlawKind::Overlap {
        targets: [vec!["left".into()], vec!["right".into()]],
        both_fire: false,
    };
    let found = report
        .flaws
        .iter()
        .map(|it| (it.step.as_str(), it.kind.clone(), it.witness.as_ref().map(|it| it.last_scan)));
    assert_eq!(
        Vec::from_iter(found),
        [
            ("main.late", FlawKind::NeverActive, None),
            ("main.trap", FlawKind::DeadEnd, Some(3002)),
            ("main.rest", overlap, Some(3000))
        ]
    );
    assert_eq!(report.doubt, None);
    let (trap, mut is_trapped) = (premises.program().lookup("trap.X").unwrap(), false);
    play(&premises, report.flaws[1].witness.as_ref().unwrap(), |plc| {
        is_trapped = plc.read(&trap).is_true()
    });
    assert!(is_trapped);
}

#[test]
fn a_step_that_is_only_crossed_is_no_flaw() {
    let grafcet =
        chart("{grafcet}", &["1:", "2: q(S);"], &[("1", "2", "RISING(a)"), ("2", "1", "TRUE")]);
    let report = check_charts(&grafcet, Limits::default()).finish();
    assert_eq!((report.steps, report.flaws, report.doubt), (2, Vec::new(), None));
}

#[test]
fn a_selection_of_too_many_branches_is_left_in_doubt() {
    let doubt = |branches| {
        let premises = chart("", &["idle:"], &vec![("idle", "idle", "FALSE"); branches]);
        check_charts(&premises, Limits::default()).finish().doubt
    };
    assert_eq!((doubt(10), doubt(101)), (None, Some(Doubt::Size)));
}

//! Sequential function charts in their textual form, with what GRAFCET adds to them.

use super::{
    assign,
    blocks::{self, enclosed},
    code,
    expressions::{argument_list, condition, path},
    name, networks, semicolon, separated,
};
use crate::{SyntaxErrorKind, SyntaxKind, SyntaxKind::*, parser::Parser};

/// The keyword of the element that starts here.
fn keyword(p: &Parser<'_>) -> Option<SyntaxKind> {
    let is_named = matches!(p.nth(1), Identifier | WholeNumber) && p.nth(2) != Address;
    match p.current() {
        kind @ (InitialStep | Step | MacroStep | Transition | Action) => Some(kind),
        Identifier if p.at(Transition) => {
            let has_settings = p.nth(1) == OpenParen && (p.nth_at(6, From) || p.nth(6) == To);
            (is_named || has_settings || p.nth(1) == To).then_some(Transition)
        }
        Identifier if is_named => {
            [Step, EntryStep, ExitStep, Action, Chart].into_iter().find(|&kind| p.at(kind))
        }
        _ => None,
    }
}

pub(super) fn at_element(p: &Parser<'_>) -> bool {
    keyword(p).is_some()
}

pub(super) fn element(p: &mut Parser<'_>) {
    match keyword(p) {
        Some(Transition) => transition(p),
        Some(Action) => action(p),
        Some(Chart) => group(p, ChartDeclaration, Chart, EndChart),
        Some(MacroStep) => group(p, MacroStepDeclaration, MacroStep, EndMacroStep),
        kind => step(p, kind.unwrap_or(Step)),
    }
    p.eat(Semicolon);
}

/// A name, or the number of a step.
fn step_name(p: &mut Parser<'_>) -> bool {
    if p.at(WholeNumber) {
        p.node(Name, Parser::bump);
        return true;
    }
    name(p)
}

/// The keyword, the name and the colon.
fn heading(p: &mut Parser<'_>, keyword: SyntaxKind) {
    p.bump_as(keyword);
    if if matches!(keyword, Action | Chart) { name(p) } else { step_name(p) } {
        p.expect(Colon);
    } else {
        p.skip_until(|p| p.at(Colon) || p.at_line_start());
        p.eat(Colon);
    }
}

/// ```text
/// CHART production: ... END_CHART
/// MACRO_STEP wash: ENTRY_STEP soak: ... EXIT_STEP dry: ... END_MACRO_STEP
/// ```
fn group(p: &mut Parser<'_>, kind: SyntaxKind, opener: SyntaxKind, closer: SyntaxKind) {
    p.node(kind, |p| {
        enclosed(p, closer, |p| {
            heading(p, opener);
            p.node(Body, |p| {
                while keyword(p) != Some(Chart) && (at_element(p) || !blocks::at_end(p)) {
                    p.recovered();
                    if at_element(p) { element(p) } else { code(p) }
                }
            });
        });
    });
}

/// ```text
/// STEP fill:
///   valve(N) IF level < 80;
///   alarm(D, T#30s);
/// END_STEP
/// ```
fn step(p: &mut Parser<'_>, keyword: SyntaxKind) {
    p.node(StepDeclaration, |p| {
        enclosed(p, EndStep, |p| {
            heading(p, keyword);
            loop {
                if !matches!(p.nth(1), OpenParen | Dot | OpenBracket | Assign) && !at_element(p) {
                    blocks::mend(p, &[]);
                }
                if blocks::at_end(p) {
                    return;
                }
                p.recovered();
                association(p);
            }
        });
    });
}

/// `alarm(D, T#30s);` is parsed as a call, and so is any BOOL variable with its qualifier.
fn association(p: &mut Parser<'_>) {
    if p.eat(Semicolon) {
        return;
    }
    if (p.at(Force) || p.at(Freeze)) && p.nth(1) == Identifier {
        return forcing_order(p);
    }
    if !p.at_any(&[Identifier, Address])
        || p.nth(1) == Assign
        || (p.nth(1) == OpenParen && p.nth(3) == Assign)
    {
        p.error(SyntaxErrorKind::StatementInStep);
        return p.skip_until(blocks::at_end);
    }
    p.node(Association, |p| {
        path(p);
        if !p.at_line_start() && p.eat(If) {
            condition(p);
        }
        semicolon(p);
    });
}

/// `FORCE production TO INIT;`, `FORCE production TO ();`, `FORCE production TO (3, 8);` or
/// `FREEZE production;`
fn forcing_order(p: &mut Parser<'_>) {
    p.node(ForcingOrder, |p| {
        let freezes = p.eat(Freeze) || !p.eat(Force);
        if name(p) && !freezes && p.expect(To) && !p.eat(Init) {
            step_list(p, true);
        }
        semicolon(p);
    });
}

/// ```text
/// TRANSITION full (PRIORITY := 1) FROM fill TO (heat, stir)
///   := level > 80;
/// END_TRANSITION
/// ```
///
/// A source transition has no FROM, and a sink no TO. After `:` alone comes a body.
fn transition(p: &mut Parser<'_>) {
    p.node(TransitionDeclaration, |p| {
        enclosed(p, EndTransition, |p| {
            p.bump_as(Transition);
            let has_settings = p.nth(1) == OpenParen && p.nth(3) == Assign;
            if p.at(Identifier) && !p.at(From) && (p.nth_at(1, From) || has_settings) {
                name(p);
            }
            if p.at(OpenParen) && p.nth(2) == Assign {
                argument_list(p);
            }
            if links(p) && p.eat(Colon) {
                return p.node(Body, |p| {
                    while networks::at_network(p) || !blocks::at_end(p) {
                        code(p);
                    }
                });
            }
            if !p.is_recovering() && (assign(p) || p.expect(Assign)) {
                condition(p);
            }
            if !p.at(EndTransition) {
                semicolon(p);
            }
            if !at_element(p) {
                blocks::mend(p, &[]);
            }
        });
    });
}

/// `FROM a TO b`
fn links(p: &mut Parser<'_>) -> bool {
    p.mend_keyword(&[From]);
    let has_sources = p.at(To) || (p.expect(From) && step_list(p, false));
    let is_sink = p.at_any(&[Assign, Colon]);
    has_sources && (is_sink || (p.expect(To) && step_list(p, false)))
}

/// `fill` or `(heat, stir)`
fn step_list(p: &mut Parser<'_>, may_be_empty: bool) -> bool {
    p.node(StepList, |p| {
        if !p.eat(OpenParen) {
            return step_name(p);
        }
        if !(may_be_empty && p.at(CloseParen)) {
            separated(p, |p| _ = step_name(p));
        }
        p.expect(CloseParen)
    })
}

/// ```text
/// ACTION tally:
///   count := count + 1;
/// END_ACTION
/// ```
///
/// An action that starts with a step is a chart.
fn action(p: &mut Parser<'_>) {
    p.node(ActionDeclaration, |p| {
        enclosed(p, EndAction, |p| {
            heading(p, Action);
            let is_chart = at_element(p) && keyword(p) != Some(Action);
            p.node(Body, |p| {
                loop {
                    if is_chart && at_element(p) {
                        element(p);
                    } else if networks::at_network(p) || !blocks::at_end(p) {
                        code(p);
                    } else {
                        return;
                    }
                }
            });
        });
    });
}

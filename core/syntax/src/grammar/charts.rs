//! Sequential function charts in their textual form.

use super::{
    assign,
    blocks::{self, enclosed},
    expressions::{argument_list, condition, path},
    name, semicolon, separated, statements,
};
use crate::{SyntaxErrorKind, SyntaxKind::*, parser::Parser};

pub(super) fn at_element(p: &Parser<'_>) -> bool {
    match p.current() {
        InitialStep | Step | Transition | Action => true,
        Identifier if p.at(Step) || p.at(Action) => matches!(p.nth(1), Identifier | WholeNumber),
        Identifier if p.at(Transition) => {
            p.nth(1) == Identifier || (p.nth(1) == OpenParen && p.nth_at(6, From))
        }
        _ => false,
    }
}

pub(super) fn element(p: &mut Parser<'_>) {
    if p.at(Transition) {
        transition(p);
    } else if p.at(Action) {
        action(p);
    } else {
        step(p);
    }
    p.eat(Semicolon);
}

/// The name of a step or an action, and the colon after it.
fn heading(p: &mut Parser<'_>) {
    if name(p) {
        p.expect(Colon);
    } else {
        p.skip_until(|p| p.at(Colon) || p.at_line_start());
        p.eat(Colon);
    }
}

/// ```text
/// STEP fill:
///   valve(N);
///   alarm(D, T#30s);
/// END_STEP
/// ```
fn step(p: &mut Parser<'_>) {
    p.node(StepDeclaration, |p| {
        enclosed(p, EndStep, |p| {
            p.bump_as(if p.at(InitialStep) { InitialStep } else { Step });
            heading(p);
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
    if !p.at_any(&[Identifier, Address]) || p.nth(1) == Assign {
        p.error(SyntaxErrorKind::StatementInStep);
        return p.skip_until(blocks::at_end);
    }
    p.node(Association, |p| {
        path(p);
        semicolon(p);
    });
}

/// ```text
/// TRANSITION full (PRIORITY := 1) FROM fill TO (heat, stir)
///   := level > 80;
/// END_TRANSITION
/// ```
fn transition(p: &mut Parser<'_>) {
    p.node(TransitionDeclaration, |p| {
        enclosed(p, EndTransition, |p| {
            p.bump_as(Transition);
            if p.at(Identifier)
                && !p.at(From)
                && (p.nth_at(1, From) || p.nth(1) == OpenParen && p.nth(3) == Assign)
            {
                name(p);
            }
            if p.at(OpenParen) && p.nth(2) == Assign {
                argument_list(p);
            }
            p.mend_keyword(&[From]);
            if p.expect(From)
                && step_list(p)
                && p.expect(To)
                && step_list(p)
                && (assign(p) || p.expect(Assign))
            {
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

/// `fill` or `(heat, stir)`
fn step_list(p: &mut Parser<'_>) -> bool {
    p.node(StepList, |p| {
        if !p.eat(OpenParen) {
            return name(p);
        }
        separated(p, |p| _ = name(p));
        p.expect(CloseParen)
    })
}

/// ```text
/// ACTION tally:
///   count := count + 1;
/// END_ACTION
/// ```
fn action(p: &mut Parser<'_>) {
    p.node(ActionDeclaration, |p| {
        enclosed(p, EndAction, |p| {
            p.bump_as(Action);
            heading(p);
            statements::list(p);
        });
    });
}

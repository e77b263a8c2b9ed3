//! Marking, proving, conversions, S7-200 lists and the real bench: what no plant needs to run.
//!
//! The rest of the worker reaches this code only through an [`Annex`], so that the build can put it
//! in a file of its own, which is downloaded later.

use flexplc_compiler::Language;
use flexplc_messages::{Report, Request, proof};
use flexplc_syntax::Dialect;

use super::{Outcome, Session};
use crate::desk::Desk;
use crate::prover::Prover;
use crate::{conversion, exchange};

#[derive(Clone, Copy)]
pub struct Annex {
    pub(super) serve: fn(&mut Session, Request) -> Outcome<Vec<Report>>,
    pub(super) work: fn(&mut Session) -> Option<Report>,
    pub(super) latest_proof: fn(&Prover, Language) -> Option<proof::Answer>,
}

impl Annex {
    /// Whatever calls this has the whole annex in its download.
    pub fn linked() -> Self {
        Self { serve, work, latest_proof: Prover::answer }
    }
}

pub(super) fn is_annexed(request: &Request) -> bool {
    match request {
        Request::Check { files, .. }
        | Request::Ask { files, .. }
        | Request::Run { files }
        | Request::ChangeOnline { files } => {
            files.iter().any(|it| Dialect::of(&it.text) == Dialect::S7)
        }
        Request::Proof(_) | Request::Replay(_) | Request::Bench(_) => true,
        _ => is_long(request),
    }
}

/// Whether serving it can take long enough to hold up a real machine's scans.
pub(super) fn is_long(request: &Request) -> bool {
    matches!(
        request,
        Request::Mark { .. }
            | Request::Import { .. }
            | Request::Export { .. }
            | Request::Convert(_)
            | Request::Proof(proof::Request::Begin { .. })
    )
}

fn serve(session: &mut Session, request: Request) -> Outcome<Vec<Report>> {
    let Request::Bench(command) = request else {
        return answer(session, request).map(Vec::from_iter);
    };
    let Session { desk: Some(desk), bridge, language, settings, clock, .. } = session else {
        return Ok(Vec::new());
    };
    desk.compiler.admit_statement_lists();
    let was_armed = bridge.is_armed();
    let mut reports = bridge.command(command, desk, (*language, *settings), clock)?;
    if bridge.is_armed() && !was_armed && (desk.examiner.is_busy() || desk.prover.is_busy()) {
        reports.push(Report::Postponed);
    }
    Ok(reports)
}

fn answer(session: &mut Session, request: Request) -> Outcome<Option<Report>> {
    let Some(desk) = &mut session.desk else { return Ok(None) };
    desk.compiler.admit_statement_lists();
    let (clock, language) = (&*session.clock, session.language);
    Ok(match request {
        Request::Mark { files } => {
            desk.examiner.begin(&desk.lesson, files);
            None
        }
        Request::Proof(request) => desk.serve_proof(request, language, clock)?,
        Request::Replay(failure) => desk.replay(failure, language, clock)?,
        Request::Import { name, bytes } => Some(exchange::import(name, &bytes, language)),
        Request::Export { name, files, created } => {
            Some(exchange::export(&name, &files, created, &desk.lesson.plant, language))
        }
        Request::Convert(wanted) => Some(conversion::convert(wanted, &desk.lesson.plant, language)),
        request => session.answer(request)?,
    })
}

fn work(session: &mut Session) -> Option<Report> {
    if let Some(request) = session.postponed.pop_front() {
        return answer(session, request).unwrap_or_else(|error| Some(session.abandon(&*error)));
    }
    let Desk { examiner, prover, .. } = session.desk.as_mut()?;
    let (clock, language) = (&*session.clock, session.language);
    examiner.work(language, clock).or_else(|| prover.work(language, clock))
}

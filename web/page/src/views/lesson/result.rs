//! A marking under way, and then its mark: each rule, and what became of it.

use flexplc_messages::{Failure, Finding, Mark, Outcome, Request, RuleMark};
use leptos::html::Button;
use leptos::prelude::*;

use crate::browser::{Lab, marking};
use crate::route;
use crate::views::icon::{self, icon};
use crate::views::prose::prose;

pub(super) const PASSED: &str = "M8 1.5a6.5 6.5 0 1 0 .01 0zM5 8.3l2.1 2.1L11 6";
pub(super) const UNTESTED: &str = "M8 1.5a6.5 6.5 0 1 0 .01 0zM5.2 8h5.6";
const ARROW: &str = "M3 8h10M9 4l4 4-4 4";

pub fn result(lab: Lab, is_shown: Memo<bool>, mark_button: NodeRef<Button>) -> AnyView {
    let is_under_way = Memo::new(move |_| lab.marking.progress.read().is_some());
    let mark = Memo::new(move |_| lab.marking.mark.get().filter(|_| !is_under_way.get()));
    let summary = move || match is_under_way.get() {
        true => Some(progress(lab, mark_button)),
        false => mark.read().as_ref().map(|mark| summary(lab, mark)),
    };
    view! {
        // The task has the page's heading while it is shown.
        {move || is_shown.get().then(|| view! { <h1>{lab.sheet.read().title.clone()}</h1> })}
        <div role="status">{summary}</div>
        {move || mark.get().map(|mark| details(lab, mark))}
    }
    .into_any()
}

fn progress(lab: Lab, mark_button: NodeRef<Button>) -> AnyView {
    let cancel = move |_| {
        lab.send(Request::CancelMarking);
        // This button is about to go, and would take the focus with it.
        _ = mark_button.get_untracked().map(|button| button.focus());
    };
    view! {
        <div class="under-way">
            <label>{lab.words("marking")}<progress value=move || lab.marking.progress.get() /></label>
            <button on:click=cancel>{lab.words("cancel-marking")}</button>
        </div>
    }
    .into_any()
}

fn summary(lab: Lab, mark: &Mark) -> AnyView {
    let is_stale = Memo::new(move |_| marking::score(lab).is_none());
    let stale = move || {
        let note = view! { <p class="stale">{icon(icon::WARNING)}{lab.words("mark-stale")}</p> };
        is_stale.get().then_some(note)
    };
    let (path, outcome) = match mark {
        Mark { is_passed: true, .. } => (PASSED, "mark-passed"),
        Mark { obstacle: Some(_), .. } => (icon::ERROR, "mark-impossible"),
        _ => (icon::ERROR, "mark-not-passed"),
    };
    // One segment for each rule, as wide as its points.
    let segment = |rule: &RuleMark| {
        view! { <i class:earned=rule.outcome == Outcome::Kept style:flex-grow=rule.out_of.to_string() /> }
    };
    view! {
        <div class="total" class:passed=mark.is_passed>
            <b class="score">{format!("{} / {}", mark.points, mark.out_of)}</b>
            <span class="outcome">{icon(path)}{lab.words(outcome)}</span>
            <span class="gauge">{mark.rules.iter().map(segment).collect_view()}</span>
        </div>
        {stale}
    }
    .into_any()
}

fn details(lab: Lab, Mark { is_passed, obstacle, rules, .. }: Mark) -> AnyView {
    let next = match lab.marking.is_of_example.get() {
        true => Some(view! { <p class="aside">{lab.words("mark-of-example")}</p> }.into_any()),
        false => is_passed.then(|| next_lesson(lab)).flatten(),
    };
    let obstacle = obstacle.map(|obstacle| {
        view! { <div class="obstacle">{finding(lab, Failure::Obstacle, obstacle, None)}</div> }
    });
    let is_repeat = |index: usize| {
        let is_unproven = |rule: &RuleMark| rule.outcome == Outcome::Unproven;
        let mut earlier = rules[..index].iter().filter(|rule| is_unproven(rule));
        is_unproven(&rules[index]) && earlier.any(|it| it.finding == rules[index].finding)
    };
    let rows = rules.iter().enumerate().map(|(at, it)| rule(lab, at, it.clone(), is_repeat(at)));
    view! { {next}{obstacle}<ol class="rules">{rows.collect_view()}</ol> }.into_any()
}

fn next_lesson(lab: Lab) -> Option<AnyView> {
    let next = lab.sheet.read().next_lesson()?.clone();
    let link = view! {
        <a class="next" href=route::to_lesson(&next.id)>
            <span>{lab.words("next-lesson")}" "<b>{next.title}</b></span>
            {icon(ARROW)}
        </a>
    };
    Some(link.into_any())
}

/// A program that does nothing leaves every rule unproven, and need be told why only once.
fn rule(lab: Lab, index: usize, rule: RuleMark, is_repeat: bool) -> AnyView {
    let (class, path, outcome) = match rule.outcome {
        Outcome::Kept => ("rule passed", PASSED, "rule-kept"),
        Outcome::Broken => ("rule failed", icon::ERROR, "rule-broken"),
        Outcome::Unproven => ("rule failed unproven", UNTESTED, "rule-unproven"),
        Outcome::Unjudged => ("rule", UNTESTED, "rule-unjudged"),
    };
    // The hint mends a breach, and would mislead about a rule that was never reached.
    let hint = (rule.outcome == Outcome::Broken).then_some(&*rule.hint);
    let body = rule.finding.map(|found| match is_repeat {
        true => view! { <p class="aside">{lab.words("rule-same-reason")}</p> }.into_any(),
        false => finding(lab, Failure::Rule(index), found, hint),
    });
    view! {
        <li class=class>
            <span class="sign" role="img" aria-label=lab.words(outcome) title=lab.words(outcome)>{icon(path)}</span>
            <span class="title">{prose(&rule.title)}</span>
            <span class="points">{format!("{}/{}", rule.points, rule.out_of)}</span>
            {body}
            {rule.proof.map(|proof| view! { <p class="aside">{proof}</p> })}
        </li>
    }
    .into_any()
}

fn finding(lab: Lab, failure: Failure, found: Finding, hint: Option<&str>) -> AnyView {
    let hint =
        hint.map(|hint| view! { <p class="hint"><b>{lab.words("hint")}</b>" "{prose(hint)}</p> });
    let is_replayed = Memo::new(move |_| {
        lab.marking.replayed.get() == Some(failure) && lab.status.read().is_replay
    });
    let replay = found.can_replay.then(|| {
        view! {
            <button
                title=lab.words("replay-hint")
                aria-current=move || is_replayed.get().to_string()
                on:click=move |_| marking::replay(lab, failure)
            >
                {icon(icon::RESTART)}
                {lab.words("replay")}
            </button>
        }
    });
    // In a text that has changed since, the place would be the wrong one.
    let reveal = found.place.map(|place| {
        view! {
            <button disabled=move || marking::score(lab).is_none() on:click=move |_| lab.reveal(&place)>
                {lab.words("show-place")}
            </button>
        }
    });
    view! {
        <p class="finding">{prose(&found.message)}</p>
        {hint}
        <div class="remedies">{replay}{reveal}</div>
    }
    .into_any()
}

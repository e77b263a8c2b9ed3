//! The class report: one HTML file with no script, for a screen or for paper.

mod statistics;

use std::cmp::Reverse;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::results::{Class, Row};
use crate::output::Words;

/// Everything is escaped; should something ever slip through, it can neither run nor fetch.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

pub fn write(class: &Class, words: &Words) -> String {
    let marks = Vec::from_iter(class.submissions.iter().map(|row| row.points));
    let played = if class.public { "played-public" } else { "played-all" };
    let page = html! {
        (DOCTYPE)
        html lang=(words.language.tag()) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (class.title) " · " (words.say("report")) }
                style { (PreEscaped(include_str!("report.css"))) }
            }
            body {
                header {
                    p.kicker { "FlexPLC · " (words.say("report")) }
                    h1 { (class.title) }
                    p.note { (words.with(played, [("seed", class.seed.to_string().into())])) }
                }
                main {
                    (figures(class, &marks, words))
                    .charts { (rules(class, words)) (spread(&marks, class.out_of, words)) }
                    (table(class, words))
                    (details(class, words))
                }
            }
        }
    };
    page.into_string()
}

fn figures(class: &Class, marks: &[u32], words: &Words) -> Markup {
    let unmarked = class.submissions.iter().filter(|row| row.problem.is_some()).count();
    let counts = [
        ("submissions", marks.len()),
        ("tile-passed", class.passes()),
        ("tile-unmarked", unmarked),
    ];
    let averages = [("mean", statistics::mean(marks)), ("median", statistics::median(marks))];
    html! {
        dl.figures {
            @for (key, count) in counts {
                div { dt { (words.say(key)) } dd { (count) } }
            }
            @for (key, mark) in averages {
                div { dt { (words.say(key)) } dd { (words.decimal(mark)) small { " / " (class.out_of) } } }
            }
        }
    }
}

fn rules(class: &Class, words: &Words) -> Markup {
    let judged = class.submissions.iter().filter(|row| row.problem.is_none()).count();
    let mut rules = Vec::from_iter(class.rules.iter().enumerate().map(|(index, rule)| {
        let failed = class.submissions.iter().filter(|row| row.rules[index].failure.is_some());
        (index + 1, rule, failed.count())
    }));
    rules.sort_by_key(|&(.., failures)| Reverse(failures));
    html! {
        section.rules {
            h2 { (words.say("rules-heading")) }
            @if judged > 0 { p.note { (words.with("rules-note", [("count", judged.into())])) } }
            table {
                thead { tr {
                    th { (words.say("rule")) }
                    th.number { (words.say("points")) }
                    th { (words.say("failures")) }
                } }
                tbody { @for (number, rule, failures) in rules { tr {
                    th scope="row" { .titled { span.badge { (number) } span { (prose(&rule.title)) } } }
                    td.number { (rule.out_of) }
                    td { .gauge {
                        b { (failures) }
                        span.track { span style={ "width:" (100 * failures / judged.max(1)) "%" } {} }
                    } }
                } } }
            }
        }
    }
}

fn spread(marks: &[u32], out_of: u32, words: &Words) -> Markup {
    let bands = statistics::spread(marks, out_of);
    let tallest = bands.iter().map(|&(_, count)| count).max().unwrap_or(0).max(1);
    html! {
        section {
            h2 { (words.say("spread-heading")) }
            p.note { (words.with("spread-note", [("points", out_of.into())])) }
            .spread { @for (band, count) in bands {
                @let (low, high) = band.into_inner();
                @let mark = if low == high { low.to_string() } else { format!("{low}–{high}") };
                @let values = [("mark", mark.as_str().into()), ("count", count.into())];
                .full[low == out_of] role="img" aria-label=(words.with("spread-bar", values)) {
                    @if count > 0 {
                        b { (count) }
                        span.column style={ "height:" (80 * count / tallest) "%" } {}
                    }
                    span.label { (mark) }
                }
            } }
        }
    }
}

fn table(class: &Class, words: &Words) -> Markup {
    let signed = |sign, key| html! { span role="img" aria-label=(words.say(key)) { (sign) } };
    html! {
        section.marks {
            h2 { (words.say("marks-heading")) }
            p.note { (words.say("marks-note")) }
            table {
                thead { tr {
                    th { (words.say("student")) }
                    th.number { (words.say("mark")) }
                    th { (words.say("result")) }
                    @for (number, rule) in (1..).zip(&class.rules) {
                        th.sign title=(rule.title.replace('`', "")) { span.badge { (number) } }
                    }
                } }
                tbody { @for (index, row) in class.submissions.iter().enumerate() { tr {
                    th scope="row" {
                        @if has_details(row) { a href={ "#s" (index) } { (name(row)) } }
                        @else { (name(row)) }
                        @if !row.flags.is_empty() { " " span.flag { (signed("⚑", "remark")) } }
                    }
                    td.number { b { (row.points) } " / " (row.out_of) }
                    td { span.result.(row.result()) { (words.say(row.result())) } }
                    @for verdict in &row.rules {
                        @if row.problem.is_some() { td.sign.unjudged { (signed("–", "unjudged")) } }
                        @else if verdict.failure.is_some() { td.sign.broken { (signed("✗", "failed")) } }
                        @else { td.sign.kept { (signed("✓", "kept")) } }
                    }
                } } }
            }
        }
    }
}

fn has_details(row: &Row) -> bool {
    !row.passed || !row.flags.is_empty()
}

fn details(class: &Class, words: &Words) -> Markup {
    let rows = class.submissions.iter().enumerate().filter(|(_, row)| has_details(row));
    let rows = Vec::from_iter(rows);
    html! {
        @if !rows.is_empty() { section.details {
            h2 { (words.say("details-heading")) }
            @for (index, row) in rows { article id={ "s" (index) } {
                h3 { span { (name(row)) } span.score { (row.points) " / " (row.out_of) } }
                p.path { bdi { (row.path) } }
                @if let Some(problem) = &row.problem { p.problem { (prose(&problem.message)) } }
                @for flag in &row.flags { p.flagged { "⚑ " (flag.message) } }
                @for (number, rule, lapse) in class.lapses(row) { .titled {
                    span.badge { (number) }
                    p {
                        b { (prose(&rule.title)) }
                        @if !lapse.public { " " span.tag { (words.say("private-scenario")) } }
                        br;
                        (prose(&lapse.message))
                    }
                } }
            } }
        } }
    }
}

fn name(row: &Row) -> Markup {
    html! { bdi { (row.student) } @if let Some(id) = &row.id { " " small { (id) } } }
}

/// Backticks mark names.
fn prose(text: &str) -> Markup {
    html! {
        @for (index, piece) in text.split('`').enumerate() {
            @if index % 2 == 1 { code { (piece) } } @else { (piece) }
        }
    }
}

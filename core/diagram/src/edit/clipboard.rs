//! Copying and pasting. The clipboard holds source text, so it also serves the text editor.

use flexplc_syntax::ast::{self, AstNode, Node};
use flexplc_syntax::edit::Edit;
use flexplc_syntax::{SyntaxKind, parse};

use super::charts::NewStep;
use super::draft::{Draft, Snippet};
use super::paths::New;
use super::span::Span;
use super::{Done, Refusal, Side, blocks, bodies, charts, paths, steps, wires, write};
use crate::expression::key;
use crate::picture::is_written;
use crate::{Library, Role, Selection, Target};

pub fn copy(text: &str, library: &Library, selection: &Selection) -> Option<String> {
    let (target, draft) = (&selection.head, Draft::new(text, library, selection.head.clone()));
    let whole = |node: String| node.replace(&format!("\n{}", draft.margin(target.offset)), "\n");
    match &target.role {
        Role::Network => {
            draft.find::<ast::NetworkDeclaration>(target.offset).ok().map(|it| whole(it.text()))
        }
        Role::Step => {
            draft.find::<ast::StepDeclaration>(target.offset).ok().map(|it| whole(it.text()))
        }
        Role::Association => steps::action(&draft, target).ok().map(|it| it.to_string()),
        Role::Transition => draft
            .find::<ast::TransitionDeclaration>(target.offset)
            .ok()?
            .condition()
            .map(|it| it.text()),
        Role::Block if selection.anchor == *target => {
            draft.find::<ast::CallExpr>(target.offset).ok().map(|it| it.text())
        }
        role if role.is_element() => {
            Span::of(&draft, selection).ok().map(|span| text[span.range()].to_owned())
        }
        _ => blocks::value(&draft, target).map(|it| it.text()),
    }
}

/// The body that `text` is, if it is a correct one.
fn body(text: &str) -> Option<ast::Body> {
    let parsed = parse(&format!("PROGRAM pasted\n{text}\nEND_PROGRAM"));
    let mut pous = parsed.syntax().children().filter_map(ast::Pou::cast);
    pous.next().filter(|_| parsed.errors().is_empty() && pous.next().is_none())?.body()
}

fn only<N: Node>(parent: &impl Node) -> Option<N> {
    parent.syntax().first_child().filter(|it| it.next_sibling().is_none()).and_then(N::cast)
}

pub(super) fn paste(draft: &mut Draft, selection: &Selection, text: &str) -> Done {
    let (target, text) = (&selection.head, &text.replace("\r\n", "\n"));
    let pasted = body(text);
    if let Some(body) = &pasted
        && body.syntax().first_child().is_some()
        && body.syntax().children().all(|it| it.kind() == SyntaxKind::NetworkDeclaration)
    {
        return bodies::add(draft, target, Side::After, &Snippet::new(Role::Network, text));
    }
    if let Some(step) = pasted.as_ref().and_then(only::<ast::StepDeclaration>) {
        let actions = step.syntax().children().skip(1).map(|it| format!(" {it}"));
        return charts::add_step(draft, target, NewStep::Plain(&actions.collect::<String>()));
    }
    let line = body(&format!("RUNG\n{text}\nEND_RUNG"))
        .and_then(|it| only::<ast::NetworkLine>(&only::<ast::NetworkDeclaration>(&it)?));
    match (&target.role, line) {
        (Role::Step | Role::Association, _) => steps::add_action(draft, target, text),
        (Role::Transition | Role::Operand | Role::Input(_) | Role::Output(_), _) | (_, None) => {
            write(draft, target, text)
        }
        (_, Some(line)) => paste_line(draft, selection, &line),
    }
}

fn paste_line(draft: &mut Draft, selection: &Selection, line: &ast::NetworkLine) -> Done {
    let Target { offset, .. } = selection.head;
    // The copy must not feed the wires that its original does.
    let mut renaming = Edit::default();
    for fed in wires::mentions(line).filter(is_written) {
        let name = wires::fresh(draft, offset, &format!("{}_copy", fed.text()))?;
        if draft.loose.contains(&key(&name)) {
            continue;
        }
        for mention in wires::mentions(line).filter(|it| key(&it.text()) == key(&fed.text())) {
            renaming.replace(
                std::ops::Range::<usize>::from(mention.range() - line.range().start()),
                &name,
            );
        }
        draft.loose.push(key(&name));
    }
    let text = renaming.apply(&line.text());
    let renamed = body(&format!("RUNG\n{text}\nEND_RUNG"))
        .and_then(|it| it.syntax().descendants().find_map(ast::NetworkLine::cast));
    let is_ladder = draft.around::<ast::NetworkDeclaration>(offset)?.is_ladder();
    match renamed.ok_or(Refusal::Malformed)? {
        ast::NetworkLine::Path(path) if is_ladder => {
            paths::insert(draft, selection, &New::copied(&Span::whole(&path)?), Side::After)
        }
        _ => {
            bodies::add_line(draft, offset, &Snippet::new(Role::Block, text.trim_end_matches(';')))
        }
    }
}

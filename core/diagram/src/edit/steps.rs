//! One step: its name, and its actions.

use flexplc_syntax::ast::{self, AstNode, ChartElement, Node};
use flexplc_syntax::{SyntaxKind, SyntaxNode};

use super::draft::{Draft, Snippet, end, here, is_name, start};
use super::{Direction, Done, Refusal, bodies};
use crate::chart::{step_key, step_name};
use crate::expression::key;
use crate::{Role, Target};

/// The common qualifiers. The others can be typed.
const QUALIFIERS: [&str; 6] = ["N", "S", "R", "P", "D, T#1s", "L, T#1s"];

fn is_number(text: &str) -> bool {
    text.starts_with(|it: char| it.is_ascii_digit()) && text.parse::<u32>().is_ok()
}

pub(super) fn is_step_name(text: &str) -> bool {
    is_name(text) || is_number(text)
}

/// The lists that name the step follow, and so do `step.T` and `Xstep`.
pub(super) fn rename(draft: &mut Draft, target: &Target, new: &str) -> Done {
    let name = here(step_name(&draft.find::<ChartElement>(target.offset)?))?;
    let scope = draft.scope(target.offset)?;
    let (old, old_flag) = (step_key(&name), format!("X{}", key(&name.text())));
    let full = if is_number(new) { format!("X{new}") } else { new.to_owned() };
    if !is_step_name(new) {
        return Err(Refusal::Malformed);
    } else if key(&full) != old && scope.knows(&full) {
        return Err(Refusal::NameTaken);
    }
    draft.replace(name.range(), new);
    let listed = scope.all::<ast::StepList>().flat_map(|list| list.names());
    listed.filter(|it| step_key(it) == old).for_each(|it| draft.replace(it.range(), new));
    for mention in scope.all::<ast::NameExpr>().filter(|it| scope.variable(&it.text()).is_none()) {
        let is_owner =
            mention.syntax().parent().is_some_and(|it| ast::MemberExpr::can_cast(it.kind()));
        match key(&mention.text()) {
            written if written == old && is_owner => draft.replace(mention.range(), &full),
            written if written == old_flag => draft.replace(mention.range(), format!("X{new}")),
            _ => {}
        }
    }
    Ok(())
}

pub(super) fn toggle_initial(draft: &mut Draft, target: &Target) -> Done {
    let keyword = here(draft.find::<ast::StepDeclaration>(target.offset)?.keyword())?;
    match keyword.kind() {
        SyntaxKind::Step => draft.replace(keyword.text_range(), "INITIAL_STEP"),
        SyntaxKind::InitialStep => draft.replace(keyword.text_range(), "STEP"),
        _ => return Err(Refusal::NotHere),
    }
    Ok(())
}

fn is_action(node: &SyntaxNode) -> bool {
    matches!(node.kind(), SyntaxKind::Association | SyntaxKind::ForcingOrder)
}

/// An association or a forcing order.
pub(super) fn action(draft: &Draft, target: &Target) -> Done<SyntaxNode> {
    here(draft.token(target.offset)?.parent_ancestors().find(is_action))
}

/// After the selected action, or after all those of the selected step.
pub(super) fn add_action(draft: &mut Draft, target: &Target, text: &str) -> Done {
    let step: ast::StepDeclaration = draft.around(target.offset)?;
    let new = Snippet::new(Role::Association, format!("{};", text.trim_end_matches(';')));
    let last =
        action(draft, target).ok().or_else(|| step.syntax().children().filter(is_action).last());
    match last.map(|it| it.text_range()) {
        Some(last) if draft.starts_line(last.start().into()) => {
            draft.new_line(last.end().into(), &draft.margin(last.start().into()), new)
        }
        Some(last) => draft.insert(last.end().into(), new.within(" ", "")),
        None => {
            let colon =
                step.syntax().children_with_tokens().find(|it| it.kind() == SyntaxKind::Colon);
            draft.insert(here(colon)?.text_range().end().into(), new.within(" ", ""));
        }
    }
    Ok(())
}

pub(super) fn write_action(draft: &mut Draft, target: &Target, text: &str) -> Done {
    let (action, text) = (action(draft, target)?, text.trim_end_matches(';'));
    let content = ast::Association::cast(action.clone()).and_then(|it| it.content());
    match content {
        _ if text.is_empty() => return bodies::delete(draft, target),
        // A name alone keeps the qualifier.
        Some(ast::Expr::Call(call)) if is_name(text) => {
            draft.replace(here(call.callee())?.range(), text)
        }
        _ => draft.replace(action.text_range(), format!("{text};")),
    }
    Ok(())
}

pub(super) fn next_qualifier(draft: &mut Draft, target: &Target) -> Done {
    let content = here(draft.find::<ast::Association>(target.offset)?.content())?;
    let list = if let ast::Expr::Call(call) = &content { call.arguments() } else { None };
    let letters = list
        .as_ref()
        .and_then(|it| it.arguments().next())
        .map_or("N".to_owned(), |it| key(&it.text()));
    let position = QUALIFIERS.iter().position(|it| it.split(',').next() == Some(&letters));
    let next = format!("({})", QUALIFIERS[position.map_or(0, |it| (it + 1) % QUALIFIERS.len())]);
    draft.replace(list.map_or(end(&content), |it| start(&it))..end(&content), next);
    Ok(())
}

pub(super) fn shift_action(draft: &mut Draft, target: &Target, direction: Direction) -> Done {
    let own = action(draft, target)?;
    let other = if matches!(direction, Direction::Up | Direction::Left) {
        own.prev_sibling()
    } else {
        own.next_sibling()
    };
    draft.swap(own.text_range().into(), here(other.filter(is_action))?.text_range().into());
    Ok(())
}

pub(super) fn move_action(draft: &mut Draft, target: &Target, to: &Target) -> Done {
    here((target != to && matches!(to.role, Role::Step | Role::Association)).then_some(()))?;
    let (text, original) = (action(draft, target)?.to_string(), draft.bookmark(target.offset));
    add_action(draft, to, &text)?;
    draft.commit()?;
    draft.cut(draft.offset(original)..draft.offset(original) + text.len());
    Ok(())
}

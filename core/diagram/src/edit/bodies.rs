//! What stands in a body one below another: networks, their lines, and comments.

use std::ops::Range;

use flexplc_syntax::ast::{self, AstNode, Node};
use flexplc_syntax::{SyntaxKind, SyntaxNode};

use super::draft::{Draft, INDENT, Snippet, end, here, is_name, start};
use super::{Direction, Done, Refusal, Side};
use crate::{BLANK, Role, Target, comments};

/// A comment that is written again is broken into lines of about this many characters.
const COMMENT_WIDTH: usize = 80;

/// The POU, action or the like whose heading or end is at `offset`.
pub(super) fn owner(draft: &Draft, offset: usize) -> Done<(SyntaxNode, ast::Body)> {
    let mut nodes = draft.token(offset)?.parent_ancestors();
    here(nodes.find_map(|node| Some((node.clone(), node.children().find_map(ast::Body::cast)?))))
}

/// The child of a body that holds `offset`.
fn item(draft: &Draft, offset: usize) -> Done<SyntaxNode> {
    let is_item =
        |node: &SyntaxNode| node.parent().is_some_and(|it| ast::Body::can_cast(it.kind()));
    here(draft.token(offset)?.parent_ancestors().find(is_item))
}

/// A node with the comment straight above it, which is its title.
fn titled(draft: &Draft, node: &SyntaxNode) -> Range<usize> {
    let Range { start, end } = node.text_range().into();
    let title = comments::above(node)
        .pop()
        .filter(|it| draft.text[it.range.end..start].matches('\n').count() < 2);
    title.map_or(start, |title| title.range.start)..end
}

/// Puts something in a body, beside the target or at that end of the body which it names.
pub(super) fn add(draft: &mut Draft, target: &Target, side: Side, snippet: &Snippet) -> Done {
    let (neighbour, side) = match target.role {
        Role::Heading | Role::End => {
            let (owner, body) = owner(draft, target.offset)?;
            let (first, last) = (body.syntax().first_child(), body.syntax().last_child());
            match if target.role == Role::End {
                last.zip(Some(Side::After))
            } else {
                first.zip(Some(Side::Before))
            } {
                Some(found) => found,
                None => {
                    return refuse_mixing(&body, snippet)
                        .and_then(|()| fill(draft, &owner, snippet));
                }
            }
        }
        Role::Network | Role::Code => (item(draft, target.offset)?, side),
        _ => (draft.around::<ast::NetworkDeclaration>(target.offset)?.syntax().clone(), side),
    };
    refuse_mixing(&here(neighbour.parent().and_then(ast::Body::cast))?, snippet)?;
    let range = titled(draft, &neighbour);
    let margin = draft.margin(range.start);
    match side {
        Side::Before => draft
            .insert(range.start, snippet.indented(&margin).within("", &format!("\n\n{margin}"))),
        _ => draft.new_line(range.end, &margin, snippet.within("\n", "")),
    }
    Ok(())
}

/// A body is either a chart or code.
fn refuse_mixing(body: &ast::Body, new: &Snippet) -> Done {
    use SyntaxKind::{ActionDeclaration, ChartDeclaration, MacroStepDeclaration};
    let is_mixed = match new.cursor.as_ref().map(|it| &it.role) {
        Some(Role::Step) => body.code().any(|it| it.text().contains(char::is_alphanumeric)),
        Some(Role::Network) => {
            let owner = body.syntax().parent().map(|it| it.kind());
            matches!(owner, Some(ChartDeclaration | MacroStepDeclaration))
                || body.elements().any(|it| it.syntax().kind() != ActionDeclaration)
        }
        _ => false,
    };
    if is_mixed { Err(Refusal::Mixed) } else { Ok(()) }
}

/// Puts something before the keyword that closes an empty construct.
pub(super) fn fill(draft: &mut Draft, owner: &SyntaxNode, snippet: &Snippet) -> Done {
    let closer =
        here(comments::tokens(owner).filter(|it| it.kind().text().starts_with("END_")).last())?;
    let closer = usize::from(closer.text_range().start());
    let margin = draft.margin(owner.text_range().start().into());
    let last = draft.text[..closer].trim_end().len();
    let inner = format!("{margin}{INDENT}");
    draft.overwrite(
        last..closer,
        snippet.within("\n", "").indented(&inner).within("", &format!("\n{margin}")),
    );
    Ok(())
}

pub(super) fn add_network(draft: &mut Draft, target: &Target, is_ladder: bool, side: Side) -> Done {
    let keyword = if is_ladder { "RUNG" } else { "NETWORK" };
    add(draft, target, side, &Snippet::new(Role::Network, format!("{keyword}\nEND_{keyword}")))
}

/// The line of a network that holds `offset`.
pub(super) fn line(draft: &Draft, offset: usize) -> Done<ast::NetworkLine> {
    let is_line = |node: &SyntaxNode| {
        node.parent().is_some_and(|it| ast::NetworkDeclaration::can_cast(it.kind()))
    };
    here(draft.token(offset)?.parent_ancestors().find(is_line).and_then(ast::NetworkLine::cast))
}

/// A line with its `;`, which the last of a network may lack.
pub(super) fn terminated(line: &impl Node) -> String {
    format!("{};", line.text().trim_end_matches(';'))
}

/// Adds a line after the one at `offset`, or else at the end of that network.
pub(super) fn add_line(draft: &mut Draft, offset: usize, snippet: &Snippet) -> Done {
    let network: ast::NetworkDeclaration = draft.around(offset)?;
    let snippet = snippet.within("", ";");
    let Some(last) = line(draft, offset).ok().or_else(|| network.lines().last()) else {
        return fill(draft, network.syntax(), &snippet);
    };
    if !last.text().ends_with(';') {
        draft.insert(end(&last), ";");
    }
    let deeper = if draft.starts_line(start(&last)) { "" } else { INDENT };
    draft.new_line(end(&last), &(draft.margin(start(&last)) + deeper), snippet);
    Ok(())
}

pub(super) fn delete(draft: &mut Draft, target: &Target) -> Done {
    let node = match target.role {
        Role::Comment => return write_comment(draft, target, ""),
        Role::Network => draft.find::<ast::NetworkDeclaration>(target.offset)?.syntax().clone(),
        Role::Transition => {
            draft.find::<ast::TransitionDeclaration>(target.offset)?.syntax().clone()
        }
        Role::Heading => draft.find::<ast::ActionDeclaration>(target.offset)?.syntax().clone(),
        Role::Code => item(draft, target.offset)?,
        Role::Association => super::steps::action(draft, target)?,
        _ => return Err(Refusal::NotHere),
    };
    if target.role == Role::Association {
        draft.focus =
            Target::new(Role::Step, start(&draft.around::<ast::StepDeclaration>(target.offset)?));
    }
    remove(draft, &node);
    Ok(())
}

/// Removes a node with the `;` that may follow an `END_…`.
pub(super) fn remove(draft: &mut Draft, node: &SyntaxNode) {
    let Range { start, end } = node.text_range().into();
    draft.remove(start..end + usize::from(draft.text[end..].starts_with(';')));
}

pub(super) fn shift(draft: &mut Draft, target: &Target, direction: Direction) -> Done {
    let network = item(draft, target.offset)?;
    let other = match direction {
        Direction::Up | Direction::Left => network.prev_sibling(),
        Direction::Down | Direction::Right => network.next_sibling(),
    };
    let other = here(other.filter(|it| it.kind() == SyntaxKind::NetworkDeclaration))?;
    draft.swap(titled(draft, &network), titled(draft, &other));
    Ok(())
}

pub(super) fn move_network(draft: &mut Draft, target: &Target, to: &Target, side: Side) -> Done {
    let range = titled(draft, &item(draft, target.offset)?);
    if range.contains(&to.offset) {
        return Err(Refusal::NotHere);
    }
    let unindented = |text: &str| text.replace(&format!("\n{}", draft.margin(target.offset)), "\n");
    let title = unindented(&draft.text[range.start..target.offset]);
    let snippet = Snippet::new(Role::Network, unindented(&draft.text[target.offset..range.end]))
        .within(&title, "");
    let (original, length) = (draft.bookmark(range.start), range.len());
    add(draft, to, side, &snippet)?;
    draft.commit()?;
    draft.cut(draft.offset(original)..draft.offset(original) + length);
    Ok(())
}

pub(super) fn label(draft: &mut Draft, target: &Target, text: &str) -> Done {
    let network: ast::NetworkDeclaration = draft.find(target.offset)?;
    let text = text.trim_end_matches(':');
    match network.label() {
        Some(label) if text.is_empty() => draft.remove(label.range()),
        None if text.is_empty() => {}
        _ if !is_name(text) => return Err(Refusal::Malformed),
        Some(label) => draft.replace(label.range(), format!("{text}:")),
        None => {
            draft.insert(here(network.keyword())?.text_range().end().into(), format!(" {text}: "))
        }
    }
    Ok(())
}

pub(super) fn add_comment(draft: &mut Draft, target: &Target) -> Done {
    let offset = match target.role {
        Role::Comment | Role::End => return Err(Refusal::NotHere),
        Role::Heading => target.offset,
        _ => item(draft, target.offset)?.text_range().start().into(),
    };
    draft.line_before(offset, Snippet::new(Role::Comment, format!("// {BLANK}")));
    Ok(())
}

pub(super) fn write_comment(draft: &mut Draft, target: &Target, prose: &str) -> Done {
    let first = draft.token(target.offset)?;
    let note =
        here((first.kind() == SyntaxKind::Comment).then(|| comments::starting(first)).flatten())?;
    if prose.is_empty() {
        draft.cut(note.range);
        return Ok(());
    }
    let text = if note.runs_to_line_end {
        let mut lines = Vec::<String>::new();
        for word in prose.split_whitespace() {
            match lines.last_mut() {
                Some(line) if line.len() + word.len() < COMMENT_WIDTH => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(format!("// {word}")),
            }
        }
        lines.join(&format!("\n{}", draft.margin(target.offset)))
    } else {
        format!("(* {} *)", prose.replace("(*", "( *").replace("*)", "* )"))
    };
    draft.overwrite(note.range, Snippet::new(Role::Comment, text));
    Ok(())
}

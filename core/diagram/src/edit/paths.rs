//! Elements in series and in parallel.

use flexplc_syntax::SyntaxNode;
use flexplc_syntax::ast::{self, AstNode, Element, Mark, Node};

use super::draft::{Draft, Snippet, end, here, is_name, start};
use super::span::{Span, elements_around, is_output, target};
use super::{Direction, Done, Refusal, Side, blocks, bodies, wires};
use crate::{BLANK, Role, Selection, Target, is_power};

const CONTACT_MARKS: [Mark; 4] = [Mark::Plain, Mark::Negated, Mark::Rising, Mark::Falling];
const COIL_MARKS: [Mark; 6] =
    [Mark::Plain, Mark::Negated, Mark::Set, Mark::Reset, Mark::Rising, Mark::Falling];

fn written(mark: Mark) -> &'static str {
    match mark {
        Mark::Plain => "",
        Mark::Negated => "/",
        Mark::Rising => "P ",
        Mark::Falling => "N ",
        Mark::Set => "S ",
        Mark::Reset => "R ",
    }
}

/// Elements to be put on a rung.
pub(super) struct New {
    pub snippet: Snippet,
    /// They belong at its right end.
    pub is_output: bool,
}

impl New {
    pub fn contact(mark: Mark) -> Self {
        let mark = if CONTACT_MARKS.contains(&mark) { written(mark) } else { "" };
        Self { snippet: Snippet::new(Role::Contact, format!("[{mark}{BLANK}]")), is_output: false }
    }

    pub fn coil(mark: Mark) -> Self {
        Self {
            snippet: Snippet::new(Role::Coil, format!("({}{BLANK})", written(mark))),
            is_output: true,
        }
    }

    pub fn jump() -> Self {
        Self { snippet: Snippet::new(Role::Jump, format!("(JMP {BLANK})")), is_output: true }
    }

    /// Elements as they are written elsewhere.
    pub fn copied(span: &Span) -> Self {
        let text = span.path.text();
        let range = span.range();
        let text = &text[range.start - start(&span.path)..range.end - start(&span.path)];
        Self {
            snippet: Snippet::new(target(span.first()).role, text),
            is_output: is_output(span.first()),
        }
    }
}

pub(super) fn insert(draft: &mut Draft, selection: &Selection, new: &New, side: Side) -> Done {
    let head = &selection.head;
    if let Role::Input(pin) = &head.role
        && !new.is_output
        && !draft
            .call(head.offset)?
            .input(pin)
            .and_then(|it| it.value())
            .is_some_and(|it| is_power(&it))
    {
        return feed_pin(draft, head, new);
    }
    let side =
        if matches!(head.role, Role::Input(_)) && !new.is_output { Side::Before } else { side };
    let (span, side) = match Span::of(draft, selection) {
        Ok(span) => (span, side),
        Err(_) => {
            let network: ast::NetworkDeclaration = draft.around(head.offset)?;
            let last = network.syntax().children().filter_map(ast::Path::cast).last();
            let Some(path) = last.filter(|_| head.role == Role::Network) else {
                return bodies::add_line(draft, head.offset, &new.snippet);
            };
            let first = here(path.elements().next())?;
            (Span::single(&first)?, if new.is_output { Side::After } else { Side::Before })
        }
    };
    match side {
        Side::After if new.is_output => return add_output(draft, span, new),
        Side::After if span.positions.end == span.elements.len() && is_output(span.last()) => {
            Span::single(span.last())?.put(draft, &new.snippet, Side::Before);
        }
        _ => span.put(draft, &new.snippet, side),
    }
    Ok(())
}

/// A coil goes to the end of its rung, below any that are there.
fn add_output(draft: &mut Draft, mut span: Span, new: &New) -> Done {
    while let Some(branches) = span.branches().map(Element::Branches).filter(|it| !is_output(it)) {
        span = Span::single(&branches)?;
    }
    let last = Span::single(here(span.elements.last())?)?;
    last.put(draft, &new.snippet, if is_output(last.last()) { Side::Below } else { Side::After });
    Ok(())
}

/// Elements for a block's second input start a line of their own, which is wired to it.
fn feed_pin(draft: &mut Draft, pin: &Target, new: &New) -> Done {
    let wire = wires::fresh(draft, pin.offset, pin.role.pin().unwrap_or_default())?;
    let line = start(&bodies::line(draft, pin.offset)?);
    let line = draft.bookmark(line);
    blocks::set(draft, pin, &wire)?;
    draft.commit()?;
    draft.line_before(draft.offset(line), new.snippet.within("", &format!(" => {wire};")));
    Ok(())
}

pub(super) fn branch(draft: &mut Draft, selection: &Selection) -> Done {
    let span = Span::of(draft, selection)?;
    let new =
        if is_output(span.last()) { New::coil(Mark::Plain) } else { New::contact(Mark::Plain) };
    span.put(draft, &new.snippet, Side::Below);
    Ok(())
}

pub(super) fn delete(draft: &mut Draft, selection: &Selection) -> Done {
    let span = Span::of(draft, selection)?;
    let next = span.elements.get(span.positions.end);
    let before = span.positions.start.checked_sub(1).map(|at| &span.elements[at]);
    let sibling = span
        .branches()
        .and_then(|it| it.paths().find(|path| *path != span.path)?.elements().next());
    draft.focus = match before.or(next).or(sibling.as_ref()) {
        Some(element) => target(element),
        None => Target::new(
            Role::Network,
            start(&draft.around::<ast::NetworkDeclaration>(span.range().start)?),
        ),
    };
    span.remove(draft, false);
    Ok(())
}

pub(super) fn move_span(draft: &mut Draft, selection: &Selection, to: &Target, side: Side) -> Done {
    let span = Span::of(draft, selection)?;
    if span.range().contains(&to.offset) {
        return Err(Refusal::NotHere);
    }
    let new = New::copied(&span);
    let ends = [span.first(), span.last()].map(|it| draft.bookmark(start(it)));
    match Span::of(draft, &to.clone().into()) {
        Ok(place) if to.role.is_element() => place.put(draft, &new.snippet, side),
        _ if to.role == Role::Network => insert(draft, &to.clone().into(), &new, Side::After)?,
        _ => return Err(Refusal::NotHere),
    }
    draft.commit()?;
    let [first, last] =
        ends.map(|it| here(elements_around(draft, draft.offset(it))?.into_iter().next()));
    Span::between(&first?, &last?)?.remove(draft, true);
    Ok(())
}

pub(super) fn shift(draft: &mut Draft, selection: &Selection, direction: Direction) -> Done {
    let is_back = matches!(direction, Direction::Left | Direction::Up);
    let sibling =
        |node: &SyntaxNode| if is_back { node.prev_sibling() } else { node.next_sibling() };
    let span = Span::of(draft, selection);
    if let Direction::Left | Direction::Right = direction {
        let span = span?;
        let Some(other) = sibling(if is_back { span.first() } else { span.last() }.syntax()) else {
            let branches = Element::Branches(here(span.branches())?);
            return move_span(
                draft,
                selection,
                &target(&branches),
                if is_back { Side::Before } else { Side::After },
            );
        };
        draft.swap(span.range(), other.text_range().into());
    } else if let Some(span) = span.ok().filter(|it| it.branches().is_some()) {
        draft
            .swap(span.path.range().into(), here(sibling(span.path.syntax()))?.text_range().into());
    } else {
        let line = bodies::line(draft, selection.head.offset)?;
        let Some(other) = sibling(line.syntax()).and_then(ast::NetworkLine::cast) else {
            return bodies::shift(draft, &selection.head, direction);
        };
        let unterminated = |line: &ast::NetworkLine| {
            start(line)..start(line) + line.text().trim_end_matches(';').len()
        };
        draft.swap(unterminated(&line), unterminated(&other));
    }
    Ok(())
}

/// The mark of a contact or a coil, and its operand.
fn marked(element: &Element) -> Done<(Mark, ast::Expr)> {
    here(match element {
        Element::Contact(contact) => contact.value().map(|it| (contact.mark(), it)),
        Element::Coil(coil) => coil.variable().map(|it| (coil.mark(), it)),
        _ => None,
    })
}

pub(super) fn next_mark(draft: &mut Draft, target: &Target) -> Done {
    let element: Element = draft.find(target.offset)?;
    let (mark, operand) = marked(&element)?;
    let marks = if target.role == Role::Coil { &COIL_MARKS[..] } else { &CONTACT_MARKS };
    let next = here(marks.iter().cycle().skip_while(|it| **it != mark).nth(1))?;
    draft.replace(target.offset + 1..start(&operand), written(*next));
    // After a letter, only a name or a bracket shows that the letter is no variable.
    if !operand
        .text()
        .starts_with(|it: char| it.is_alphabetic() || matches!(it, '_' | '%' | '@' | '('))
    {
        draft.insert(start(&operand), "(");
        draft.insert(end(&operand), ")");
    }
    Ok(())
}

pub(super) fn write(draft: &mut Draft, target: &Target, text: &str) -> Done {
    let element: Element = draft.find(target.offset)?;
    if target.role == Role::Jump {
        match text {
            _ if text.is_empty() || text.eq_ignore_ascii_case("RETURN") => {
                draft.replace(element.range(), "(RETURN)")
            }
            _ if is_name(text) => draft.replace(element.range(), format!("(JMP {text})")),
            _ => return Err(Refusal::Malformed),
        }
        return Ok(());
    }
    let text = if text.is_empty() { BLANK } else { text };
    let Ok((_, operand)) = marked(&element) else {
        draft.replace(element.range(), format!("[{text}]"));
        return Ok(());
    };
    // `/stop` is how a negated contact is written, so it may be typed.
    let from = if text.starts_with('/') { target.offset + 1 } else { start(&operand) };
    draft.replace(from..end(&operand), text);
    Ok(())
}

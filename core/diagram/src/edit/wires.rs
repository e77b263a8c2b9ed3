//! Wires between the lines of a network.

use std::collections::HashSet;

use flexplc_syntax::ast::{self, AstNode, Node};

use super::draft::{Bookmark, Draft, end, here, operand, start};
use super::{Done, Refusal, blocks, bodies};
use crate::call::Call;
use crate::expression::{key, peel};
use crate::picture::is_written;
use crate::{BLANK, Role, Target};

pub(super) fn mentions(node: &impl Node) -> std::vec::IntoIter<ast::WireExpr> {
    Vec::from_iter(node.syntax().descendants().filter_map(ast::WireExpr::cast)).into_iter()
}

/// The keys of the wires that a node feeds, or of those that it reads.
fn keys(node: &impl Node, written: bool) -> HashSet<String> {
    mentions(node).filter(|it| is_written(it) == written).map(|it| key(&it.text())).collect()
}

/// A new wire in the network at `offset`, named after `hint`.
pub(super) fn fresh(draft: &Draft, offset: usize, hint: &str) -> Done<String> {
    let network: ast::NetworkDeclaration = draft.around(offset)?;
    let taken = Vec::from_iter(mentions(&network).map(|it| key(&it.text())));
    let stem: String = hint.chars().filter(|it| it.is_ascii_alphanumeric() || *it == '_').collect();
    let stem = if stem.starts_with(char::is_alphabetic) { stem } else { "wire".to_owned() };
    let mut names =
        [format!("@{stem}")].into_iter().chain((2..).map(|number| format!("@{stem}_{number}")));
    here(names.find(|name| !taken.contains(&key(name))))
}

/// Whether a wire can lead into it.
pub(super) fn is_sink(draft: &Draft, target: &Target) -> bool {
    let is_read = |value: ast::Expr| {
        let parent = value.syntax().parent();
        parent.is_some_and(|it| {
            ast::Contact::can_cast(it.kind())
                || ast::Assignment::cast(it).is_some_and(|it| it.value() == Some(value))
        })
    };
    match target.role {
        Role::Input(_) => true,
        Role::Operand => operand(&draft.root, target.offset).is_some_and(is_read),
        _ => false,
    }
}

pub(super) fn connect(draft: &mut Draft, source: &Target, sink: &Target) -> Done {
    here(is_sink(draft, sink).then_some(()))?;
    let networks = [source, sink].map(|it| draft.around::<ast::NetworkDeclaration>(it.offset).ok());
    let (from, to) = (draft.bookmark(source.offset), draft.bookmark(sink.offset));
    let is_local = here(networks[0].as_ref())? == here(networks[1].as_ref())?;
    let name = if is_local { tap(draft, source, from)? } else { member(draft, source, sink)? };
    draft.commit()?;

    let sink = |draft: &Draft| Target::new(sink.role.clone(), draft.offset(to));
    let old = blocks::value(draft, &sink(draft));
    old.iter().try_for_each(|old| blocks::set_free(draft, old))?;
    draft.commit()?;
    draft.focus = sink(draft);
    // A negation or an edge belongs to the pin, and stays.
    match blocks::value(draft, &sink(draft)) {
        Some(old) => draft.replace(peel(&old).1.range(), &name),
        None => blocks::set(draft, &sink(draft), &name)?,
    }
    draft.commit()?;
    order(draft, draft.offset(to), &key(&name))
}

fn output(call: &Call, source: &Target) -> Done<String> {
    match &source.role {
        Role::Output(pin) => Ok(pin.clone()),
        Role::Block => Ok(here(call.main_output())?.name().to_owned()),
        _ => Err(Refusal::NotHere),
    }
}

/// An instance keeps its outputs, so any network of its POU can read them by name.
fn member(draft: &Draft, source: &Target, sink: &Target) -> Done<String> {
    let is_same_pou = draft.scope(source.offset)?.pou == draft.scope(sink.offset)?.pou;
    let call = draft.call(source.offset).map_err(|_| Refusal::OtherNetwork)?;
    let instance = call.instance.as_ref().filter(|_| is_same_pou).ok_or(Refusal::OtherNetwork)?;
    Ok(format!("{instance}.{}", output(&call, source)?))
}

/// The wire that a source feeds, which is made if there is none.
fn tap(draft: &mut Draft, source: &Target, place: Bookmark) -> Done<String> {
    if let Role::Contact | Role::Coil | Role::Junction = source.role {
        let element: ast::Element = draft.find(source.offset)?;
        if let Some(wire) =
            element.syntax().next_sibling().and_then(ast::Tap::cast).and_then(|it| it.wire())
        {
            return Ok(wire.text());
        }
        let name = fresh(draft, source.offset, "power")?;
        draft.insert(end(&element), format!(" => {name}"));
        return Ok(name);
    }
    let call = draft.call(source.offset)?;
    let pin = output(&call, source)?;
    let plain = here(call.output(&pin))?.arguments.iter().filter(|it| !it.is_negated());
    let bound = Vec::from_iter(plain.filter_map(ast::Argument::value));
    let assigned =
        call.syntax.syntax().parent().and_then(ast::Assignment::cast).and_then(|it| it.target());
    let is_result = call.result.as_ref() == Some(&pin);
    let wires = bound.iter().chain(assigned.iter().filter(|_| is_result));
    if let Some(wire) = wires.into_iter().find(|it| matches!(it, ast::Expr::Wire(_))) {
        return Ok(wire.text());
    }
    let hint = call
        .instance
        .as_ref()
        .map_or_else(|| call.type_name.to_lowercase(), |it| format!("{it}_{pin}"));
    let name = fresh(draft, source.offset, &hint)?;
    match bound.iter().find(|it| it.text() == BLANK) {
        Some(blank) => draft.replace(blank.range(), &name),
        None => blocks::add_argument(
            draft,
            draft.offset(place),
            &Role::Output(pin),
            &name.as_str().into(),
        )?,
    }
    Ok(name)
}

/// Moves what feeds a wire above the line that reads it, unless that line feeds it in turn. Only
/// a real loop is then a scan late.
fn order(draft: &mut Draft, reader: usize, wire: &str) -> Done {
    let reader = bodies::line(draft, reader)?;
    let later = std::iter::successors(reader.syntax().next_sibling(), |it| it.next_sibling());
    let mut later = Vec::from_iter(later.filter_map(ast::NetworkLine::cast));
    let (mut wanted, mut needed) = (HashSet::from([wire.to_owned()]), Vec::new());
    while let Some(position) = later.iter().position(|line| !keys(line, true).is_disjoint(&wanted))
    {
        let line = later.remove(position);
        wanted.extend(keys(&line, false));
        needed.push(line);
    }
    if !keys(&reader, true).is_disjoint(&wanted) {
        return Ok(());
    }
    tiny_sort::stable::sort_by_key(&mut needed, start);
    let lines = Vec::from_iter(needed.iter().map(|line| draft.bookmark(start(line))));
    let top = draft.bookmark(start(&reader));
    for place in lines {
        let line = bodies::line(draft, draft.offset(place))?;
        draft.move_line(line.range().into(), draft.offset(top), &bodies::terminated(&line))?;
    }
    Ok(())
}

/// The wires of a network that have both their ends, before a command.
pub(super) struct Whole(Option<(Bookmark, HashSet<String>)>);

impl Whole {
    pub fn around(draft: &mut Draft, target: &Target) -> Self {
        let network = draft.around::<ast::NetworkDeclaration>(target.offset).ok();
        Self(network.map(|it| (draft.bookmark(start(&it)), &keys(&it, true) & &keys(&it, false))))
    }

    /// Takes away what is left of a wire once the command has taken one of its ends.
    pub fn tidy(self, draft: &mut Draft) -> Done {
        let Some((place, mut whole)) = self.0 else { return Ok(()) };
        whole.extend(std::mem::take(&mut draft.loose));
        while let Ok(network) = draft.find::<ast::NetworkDeclaration>(draft.offset(place)) {
            let broken = &whole - &(&keys(&network, true) & &keys(&network, false));
            let Some(wire) = mentions(&network).find(|it| broken.contains(&key(&it.text()))) else {
                break;
            };
            let is_core = |it: &ast::Expr| peel(it).1.syntax() == wire.syntax();
            let outermost =
                wire.syntax().ancestors().filter_map(ast::Expr::cast).filter(is_core).last();
            blocks::clear(draft, &here(outermost)?)?;
            draft.commit()?;
        }
        Ok(())
    }
}

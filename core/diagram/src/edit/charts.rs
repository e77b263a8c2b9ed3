//! The structure of a chart: sequences, selections, parallel branches and links.

use flexplc_syntax::ast::{self, AstNode, ChartElement, Node, TransitionDeclaration};

use super::arrows::{Arrow, Place, arrows, has, replaced, same, transition};
use super::draft::{Draft, INDENT, Snippet, here, start};
use super::{Direction, Done, Refusal, Side, bodies, steps};
use crate::scope::Scope;
use crate::{BLANK, Role, Selection, Target};

pub(super) enum NewStep<'a> {
    /// With the text of its actions.
    Plain(&'a str),
    Macro,
}

/// Names for new steps: numbers as in GRAFCET, unless every step so far has a word.
fn fresh(scope: &Scope) -> impl Iterator<Item = String> {
    let steps = scope.steps();
    let highest = steps.iter().filter_map(|it| it.text().parse::<u32>().ok()).max();
    let (prefix, first) = match highest {
        Some(highest) => ("", u64::from(highest) + 1),
        None if steps.is_empty() => ("", 0),
        None => ("S", 1),
    };
    let names = (first..).map(move |number| format!("{prefix}{number}"));
    names.filter(|name| !scope.knows(name) && !scope.knows(&format!("X{name}")))
}

pub(super) fn start_chart(draft: &mut Draft, target: &Target) -> Done {
    here(matches!(target.role, Role::Heading | Role::End).then_some(()))?;
    let (owner, body) = bodies::owner(draft, target.offset)?;
    // Even a lone `;` makes an action one of statements.
    let is_closed = ast::ActionDeclaration::can_cast(owner.kind())
        && body.elements().next().is_none()
        && body.code().next().is_some();
    if is_closed || TransitionDeclaration::can_cast(owner.kind()) {
        return Err(Refusal::Mixed);
    }
    let name = here(fresh(&draft.scope(target.offset)?).next())?;
    let step = Snippet::new(Role::Step, format!("INITIAL_STEP {name}: END_STEP"));
    bodies::add(draft, &Target::new(Role::End, target.offset), Side::After, &step)
}

/// The name of a new step, and its declaration.
fn declared(draft: &Draft, offset: usize, step: &NewStep) -> Done<(Vec<String>, Snippet)> {
    let scope = draft.scope(offset)?;
    let mut names = fresh(&scope);
    let (name, text) = match step {
        NewStep::Plain(actions) => {
            let name = here(names.next())?;
            (name.clone(), format!("STEP {name}:{actions} END_STEP"))
        }
        NewStep::Macro => {
            let (name, entry, exit) = (scope.fresh("M"), here(names.next())?, here(names.next())?);
            let link = transition(std::slice::from_ref(&entry), std::slice::from_ref(&exit)).text;
            let lines = [
                format!("ENTRY_STEP {entry}: END_STEP"),
                link,
                format!("EXIT_STEP {exit}: END_STEP"),
            ];
            let lines: String = lines.iter().map(|line| format!("{INDENT}{line}\n")).collect();
            (name.clone(), format!("MACRO_STEP {name}:\n{lines}END_MACRO_STEP"))
        }
    };
    Ok((vec![name], Snippet::new(Role::Step, text)))
}

/// A step comes with a transition, so that the two go on alternating.
pub(super) fn add_step(draft: &mut Draft, target: &Target, step: NewStep) -> Done {
    let (new, declaration) = declared(draft, target.offset, &step)?;
    if let Role::Transition | Role::Link = target.role {
        let arrow = Arrow::at(draft, target)?;
        arrow.rewrite(draft, &arrow.from, &new);
        draft.line_after(
            &arrow.syntax,
            declaration.within("\n", &format!("\n{}", transition(&new, &arrow.to).text)),
        );
        return Ok(());
    }
    let place = Place::at(draft, target)?;
    let plain = ast::StepDeclaration::cast(place.element.syntax().clone());
    here((!plain.as_ref().is_some_and(ast::StepDeclaration::is_exit)).then_some(()))?;
    place
        .outs()
        .iter()
        .for_each(|it| it.rewrite(draft, &replaced(&it.from, &place.name, &new), &it.to));
    // A chart is a cycle from its second step on.
    let is_lone = place.ins().is_empty()
        && place.outs().is_empty()
        && plain.is_some_and(|it| it.is_initial());
    let back = if is_lone {
        format!("\n{}", transition(&new, &place.alone()).text)
    } else {
        String::new()
    };
    draft.line_after(
        &place.element,
        declaration.within(&format!("{}\n\n", transition(&place.alone(), &new).text), &back),
    );
    Ok(())
}

/// The two ends of a selection, in the order of the text.
fn ends(selection: &Selection) -> [&Target; 2] {
    let Selection { anchor, head } = selection;
    let anchor = if anchor.role == head.role { anchor } else { head };
    if anchor.offset < head.offset { [anchor, head] } else { [head, anchor] }
}

/// A second way from before the selected transitions to after them.
pub(super) fn add_alternative(draft: &mut Draft, selection: &Selection) -> Done {
    let [first, last] = ends(selection);
    let (from, to, after) = if first.role == Role::Transition {
        let (first, last) = (Arrow::at(draft, first)?, Arrow::at(draft, last)?);
        (first.from, last.to, ChartElement::Transition(first.syntax))
    } else {
        let place = Place::at(draft, &selection.head)?;
        (
            place.alone(),
            place.outs().first().map_or_else(|| place.alone(), |it| it.to.clone()),
            place.element,
        )
    };
    add_transition(draft, &after, &from, &to);
    Ok(())
}

/// It comes after the others that leave the same step, and so has the lowest priority.
fn add_transition(draft: &mut Draft, near: &ChartElement, from: &[String], to: &[String]) {
    let rival = arrows(near).into_iter().rfind(|it| it.from.iter().any(|name| has(from, name)));
    draft.line_after(
        &rival.map_or(near.clone(), |it| ChartElement::Transition(it.syntax)),
        transition(from, to),
    );
}

/// A step that runs beside the selected ones.
pub(super) fn add_parallel(draft: &mut Draft, selection: &Selection) -> Done {
    let [first, last] = ends(selection).map(|it| Place::at(draft, it));
    let (first, last) = (first?, last?);
    here((!first.ins().is_empty()).then_some(()))?;
    let (new, declaration) = declared(draft, selection.head.offset, &NewStep::Plain(""))?;
    for arrow in &first.arrows {
        let joined =
            |list: &[String], name: &str| [list, if has(list, name) { &new } else { &[] }].concat();
        arrow.rewrite(draft, &joined(&arrow.from, &last.name), &joined(&arrow.to, &first.name));
    }
    draft.line_after(&last.element, declaration);
    Ok(())
}

/// A transition goes with the step where that keeps the rest linked.
pub(super) fn delete_step(draft: &mut Draft, target: &Target) -> Done {
    let place = Place::at(draft, target)?;
    let (name, ins, outs) = (&place.name, place.ins(), place.outs());
    let is_plain = |arrow: &Arrow| {
        arrow.from.len() == 1 && arrow.to.len() == 1 && !same(&arrow.from[0], &arrow.to[0])
    };
    let (before, after) = match (&ins[..], &outs[..]) {
        (_, [out])
            if out.from.len() == 1
                && !has(&out.to, name)
                && (out.to.len() == 1 || ins.iter().all(|it| it.to.len() == 1)) =>
        {
            (&[][..], &out.to[..])
        }
        ([only], _) if is_plain(only) => (&only.from[..], &[][..]),
        _ => (&[][..], &[][..]),
    };
    let earlier = ins.first().and_then(|it| it.from.first()).filter(|it| !same(it, name));
    let steps = draft.scope(target.offset)?.steps();
    let earlier = earlier
        .and_then(|wanted| steps.iter().find(|it| same(&it.text(), wanted))?.syntax().parent());
    earlier.iter().for_each(|it| draft.focus = Target::new(Role::Step, it.text_range().start()));

    // One at a time, since removing a line takes the empty one after it.
    let element = draft.bookmark(start(&place.element));
    for (at, arrow) in
        Vec::from_iter(place.arrows.iter().map(|it| (draft.bookmark(start(&it.syntax)), it)))
    {
        let (from, to) = (replaced(&arrow.from, name, before), replaced(&arrow.to, name, after));
        if (&from, &to) == (&arrow.from, &arrow.to) {
            continue;
        }
        let is_idle = from == to && arrow.from != arrow.to;
        Arrow::new(draft.find(draft.offset(at))?).rewrite(
            draft,
            if is_idle { &[] } else { &from },
            &to,
        );
        draft.commit()?;
    }
    bodies::remove(draft, draft.find::<ChartElement>(draft.offset(element))?.syntax());
    Ok(())
}

pub(super) fn delete_link(draft: &mut Draft, target: &Target) -> Done {
    let (arrow, name) = (Arrow::at(draft, target)?, draft.find::<ast::Name>(target.offset)?);
    let is_target =
        arrow.syntax.targets().is_some_and(|it| it.range().contains_range(name.range()));
    let without = |list: &[String], applies| {
        if applies { replaced(list, &name.text(), &[]) } else { list.to_vec() }
    };
    arrow.rewrite(draft, &without(&arrow.from, !is_target), &without(&arrow.to, is_target));
    Ok(())
}

pub(super) fn connect(draft: &mut Draft, from: &Target, to: &Target) -> Done {
    let [one, other] =
        [from, to].map(|it| draft.around::<ChartElement>(it.offset).map(|it| it.syntax().parent()));
    here((one? == other?).then_some(()))?;
    match (&from.role, &to.role) {
        (Role::Step, Role::Transition) => {
            let (step, arrow) = (Place::at(draft, from)?, Arrow::at(draft, to)?);
            here((!has(&arrow.from, &step.name)).then_some(()))?;
            arrow.rewrite(draft, &[arrow.from.clone(), step.alone()].concat(), &arrow.to);
        }
        (Role::Step, _) => {
            let (from, to) = (Place::at(draft, from)?, Place::at(draft, to)?);
            add_transition(draft, &from.element, &from.alone(), &to.alone());
        }
        (Role::Link, _) => return write(draft, from, &Place::at(draft, to)?.name),
        _ => {
            let (arrow, step) = (Arrow::at(draft, from)?, Place::at(draft, to)?);
            let others =
                if arrow.to.len() > 1 { replaced(&arrow.to, &step.name, &[]) } else { Vec::new() };
            arrow.rewrite(draft, &arrow.from, &[others, step.alone()].concat());
        }
    }
    Ok(())
}

pub(super) fn shift(draft: &mut Draft, target: &Target, direction: Direction) -> Done {
    let neighbour = |position: usize| {
        if direction == Direction::Left { position.checked_sub(1) } else { Some(position + 1) }
    };
    let is_sideways = matches!(direction, Direction::Left | Direction::Right);
    if target.role == Role::Transition {
        let arrow = Arrow::at(draft, target)?;
        let mut rivals = arrows(&arrow.syntax);
        rivals.retain(|it| is_sideways && it.from.iter().any(|name| has(&arrow.from, name)));
        let position = here(rivals.iter().position(|it| it.syntax == arrow.syntax))?;
        let other = here(rivals.get(here(neighbour(position))?))?;
        draft.swap(arrow.syntax.range().into(), other.syntax.range().into());
        return Ok(());
    }
    let place = Place::at(draft, target)?;
    let (ins, outs) = (place.ins(), place.outs());
    let other = here(match direction {
        Direction::Up => ins.first().and_then(|it| it.from.first()),
        Direction::Down => outs.first().and_then(|it| it.to.first()),
        _ => ins.first().and_then(|it| {
            it.to.get(neighbour(it.to.iter().position(|it| same(it, &place.name))?)?)
        }),
    })?;
    let exchanged =
        |list: &[String]| {
            let pair = [(&place.name, other), (other, &place.name)];
            Vec::from_iter(list.iter().map(|name| {
                pair.iter().find(|it| same(it.0, name)).map_or(name, |it| it.1).clone()
            }))
        };
    match ins.first().filter(|_| is_sideways) {
        Some(arrow) => arrow.rewrite(draft, &arrow.from, &exchanged(&arrow.to)),
        None => place
            .arrows
            .iter()
            .for_each(|it| it.rewrite(draft, &exchanged(&it.from), &exchanged(&it.to))),
    }
    Ok(())
}

/// The condition of a transition, or the step that a link leads to.
pub(super) fn write(draft: &mut Draft, target: &Target, text: &str) -> Done {
    if target.role == Role::Link {
        let name: ast::Name = draft.find(target.offset)?;
        steps::is_step_name(text).then_some(()).ok_or(Refusal::Malformed)?;
        draft.replace(name.range(), text);
        return Ok(());
    }
    let condition = here(Arrow::at(draft, target)?.syntax.condition())?;
    // GRAFCET writes `=1` for a condition that always holds.
    let text = match text.trim_end_matches(';') {
        "" => BLANK,
        "=1" | "= 1" => "TRUE",
        text => text,
    };
    draft.replace(condition.range(), text);
    Ok(())
}

//! Blocks, and what is written on their pins.

use flexplc_syntax::ast::{self, AstNode, Node};

use super::draft::{Draft, Snippet, end, here, is_name, operand, start};
use super::span::Span;
use super::{Done, Refusal, Side, Usage, bodies, declare, paths, wires};
use crate::call::{Call, Port};
use crate::expression::peel;
use crate::{BLANK, Callable, Declaration, Edge, Nature, Role, Selection, Target, is_power};

/// Where a new call stands.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Rung,
    Line,
    Value,
}

/// A call with a blank for each pin that it cannot do without.
fn new_call(callee: &str, callable: &Callable, setting: Setting) -> String {
    let is_function = callable.nature == Nature::Function;
    let takes_power = setting == Setting::Rung
        && !is_function
        && callable.inputs.first().is_some_and(|it| it.is_bool() && !it.is_in_out);
    let gives_power =
        setting == Setting::Rung && callable.outputs.first().is_some_and(|it| it.is_bool());
    let is_enabled = setting == Setting::Rung && !takes_power;
    let mut arguments = Vec::from_iter(is_enabled.then(|| "EN := _".to_owned()));
    for (position, input) in callable.inputs.iter().enumerate() {
        if position == 0 && takes_power {
            arguments.push(format!("{} := _", input.name));
        } else if position == 0 || is_function || input.is_in_out || !input.is_bool() {
            arguments.push(format!("{} := {BLANK}", input.name));
        }
    }
    arguments.extend((is_enabled && !gives_power).then(|| "ENO => _".to_owned()));
    match callable.outputs.first() {
        Some(output) if gives_power => arguments.push(format!("{} => _", output.name)),
        Some(output) if is_function && setting != Setting::Value => {
            arguments.push(format!("{} => {BLANK}", output.name))
        }
        _ => {}
    }
    format!("{callee}({})", arguments.join(", "))
}

pub(super) fn insert(draft: &mut Draft, selection: &Selection, name: &str, side: Side) -> Done {
    let target = &selection.head;
    let network: ast::NetworkDeclaration = draft.around(target.offset)?;
    let callable = draft.library.callable(name).ok_or(Refusal::UnknownBlock)?;
    let instance = (callable.nature == Nature::Block)
        .then(|| draft.scope(target.offset).map(|it| it.fresh(&callable.name)))
        .transpose()?;
    let call = |setting| {
        Snippet::new(
            Role::Block,
            new_call(instance.as_ref().unwrap_or(&callable.name), &callable, setting),
        )
    };
    let is_power_pin = value(draft, target).is_some_and(|it| is_power(&it));
    let is_sink = wires::is_sink(draft, target) && !is_power_pin && !callable.outputs.is_empty();
    let old = value(draft, target).filter(|_| is_sink).map(|it| it.text());

    if is_sink && callable.nature == Nature::Function {
        let mut call = call(Setting::Value);
        call.text = call.text.replacen(BLANK, old.as_deref().unwrap_or(BLANK), 1);
        match value(draft, target).filter(|_| !callable.inputs.is_empty()) {
            Some(old) => draft.overwrite(old.range(), call),
            None => set(draft, target, call)?,
        }
        return Ok(());
    }
    let is_chained = is_sink
        || (matches!(target.role, Role::Output(_)) && !is_power_pin && !callable.inputs.is_empty());
    let place = draft.bookmark(target.offset);
    if network.is_ladder() && !is_chained {
        let new = paths::New { snippet: call(Setting::Rung), is_output: false };
        paths::insert(draft, selection, &new, side)?;
    } else {
        bodies::add_line(draft, target.offset, &call(Setting::Line))?;
    }
    draft.commit()?;
    if let Some(name) = instance {
        declare::declare(
            draft,
            draft.focus.offset,
            &Declaration { name, ty: callable.name.clone(), usage: Usage::Local },
        )?;
        draft.commit()?;
    }
    if is_chained {
        let (block, other) =
            (draft.focus.clone(), Target::new(target.role.clone(), draft.offset(place)));
        let first = callable
            .inputs
            .first()
            .map(|it| Target::new(Role::Input(it.name.clone()), block.offset));
        let new = draft.bookmark(block.offset);
        if is_sink {
            wires::connect(draft, &block, &other)
        } else {
            wires::connect(draft, &other, &here(first)?)
        }?;
        draft.commit()?;
        draft.focus = Target::new(Role::Block, draft.offset(new));
    }
    Ok(())
}

pub(super) fn add_assignment(draft: &mut Draft, target: &Target) -> Done {
    bodies::add_line(
        draft,
        target.offset,
        &Snippet::new(Role::Operand, BLANK).within(&format!("{BLANK} := "), ""),
    )
}

pub(super) fn add_pin(draft: &mut Draft, target: &Target, is_enable: bool) -> Done {
    here((target.role == Role::Block || target.role.pin().is_some()).then_some(()))?;
    let call = draft.call(target.offset)?;
    let name = if is_enable {
        call.input("EN").is_none().then(|| "EN".to_owned())
    } else {
        call.is_extensible.then(|| call.further_input())
    };
    draft.focus = Target::new(Role::Input(here(name)?), target.offset);
    set(draft, &draft.focus.clone(), BLANK)
}

/// What is written for a pin or an operand.
pub(super) fn value(draft: &Draft, target: &Target) -> Option<ast::Expr> {
    match &target.role {
        Role::Input(pin) => draft.call(target.offset).ok()?.input(pin)?.value(),
        Role::Output(pin) => draft.call(target.offset).ok()?.output(pin)?.value(),
        Role::Operand => operand(&draft.root, target.offset),
        _ => None,
    }
}

/// Gives every argument its name, so that none depends on its place any more.
fn name_arguments(draft: &mut Draft, offset: usize) -> Done<Call> {
    let (call, place) = (draft.call(offset)?, draft.bookmark(offset));
    for port in &call.inputs {
        let unnamed = port.arguments.iter().filter(|it| it.name().is_none());
        unnamed.for_each(|argument| draft.insert(start(argument), format!("{} := ", port.name())));
    }
    draft.commit()?;
    draft.call(draft.offset(place))
}

/// Adds an argument where its pin comes among the others.
pub(super) fn add_argument(draft: &mut Draft, offset: usize, role: &Role, value: &Snippet) -> Done {
    let (call, pin) = (name_arguments(draft, offset)?, here(role.pin())?);
    let is_output = matches!(role, Role::Output(_));
    let argument = value.within(&format!("{pin} {} ", if is_output { "=>" } else { ":=" }), "");
    let earlier = |ports: &[Port]| {
        let count = ports.iter().position(|it| it.is(pin)).map_or(ports.len(), |at| at + 1);
        ports[..count].iter().flat_map(|port| &port.arguments).map(end).max()
    };
    let after = match role {
        Role::Output(_) => call.arguments().last().map(|it| end(&it)),
        _ if pin == "EN" => None,
        _ => earlier(&call.inputs),
    };
    match (after, call.arguments().next()) {
        (Some(after), _) => draft.insert(after, argument.within(", ", "")),
        (None, Some(first)) => draft.insert(start(&first), argument.within("", ", ")),
        (None, None) => draft.insert(start(&here(call.syntax.arguments())?) + 1, argument),
    }
    Ok(())
}

pub(super) fn remove_argument(draft: &mut Draft, argument: &ast::Argument) -> Done {
    let call = here(argument.syntax().ancestors().find_map(ast::CallExpr::cast))?;
    let position =
        std::iter::successors(argument.syntax().prev_sibling(), |it| it.prev_sibling()).count();
    let argument = match argument.is_output() {
        true => argument.clone(),
        false => here(name_arguments(draft, start(&call))?.arguments().nth(position))?,
    };
    let syntax = argument.syntax();
    let range = match (syntax.prev_sibling(), syntax.next_sibling(), syntax.parent()) {
        (Some(before), ..) => before.text_range().end().into()..end(&argument),
        (None, Some(after), _) => start(&argument)..after.text_range().start().into(),
        (None, None, list) => start(&argument)..usize::from(here(list)?.text_range().end()) - 1,
    };
    draft.replace(range, "");
    Ok(())
}

/// Writes an input or an operand.
pub(super) fn set(draft: &mut Draft, target: &Target, text: impl Into<Snippet>) -> Done {
    if let Some(old) = value(draft, target) {
        draft.replace(old.range(), text);
        return Ok(());
    }
    let call = draft.call(target.offset)?;
    // Other editors leave `IN := ,` for a pin that is not connected.
    match call.input(here(target.role.pin())?).and_then(|port| port.arguments.first()) {
        Some(empty) => draft.insert(end(empty), text.into().within(" ", "")),
        None => add_argument(draft, target.offset, &target.role, &text.into())?,
    }
    Ok(())
}

pub(super) fn write(draft: &mut Draft, target: &Target, text: &str) -> Done {
    let old = value(draft, target);
    match (&target.role, old) {
        (_, None) if text.is_empty() => Ok(()),
        _ if text.is_empty() => disconnect(draft, target),
        (_, Some(old)) if old.text() == text => Ok(()),
        // An output can feed a variable as well as the rung or a wire.
        (Role::Output(_), old)
            if old.as_ref().is_none_or(|it| is_power(it) || matches!(it, ast::Expr::Wire(_))) =>
        {
            add_argument(draft, target.offset, &target.role, &text.into())
        }
        (Role::Operand, Some(ast::Expr::Wire(wire)))
            if wire.syntax().parent().is_some_and(|it| ast::Path::can_cast(it.kind())) =>
        {
            set(draft, target, Snippet::new(Role::Operand, text).within("[", "]"))
        }
        _ => set(draft, target, text),
    }
}

/// Renames an instance, or turns a function into another.
pub(super) fn rename(draft: &mut Draft, target: &Target, text: &str) -> Done {
    let (call, scope) = (draft.call(target.offset)?, draft.scope(target.offset)?);
    let is_own = |name: &&String| scope.locals.iter().any(|it| it.name.eq_ignore_ascii_case(name));
    let is_in_path = |it: char| it.is_alphanumeric() || "_.[],".contains(it);
    match call.instance.as_ref().filter(is_own) {
        Some(old) if is_name(text) && !scope.knows(text) => draft.rename(&scope, old, text),
        _ if !text.starts_with(char::is_alphabetic) || !text.chars().all(is_in_path) => {
            return Err(Refusal::Malformed);
        }
        _ => draft.replace(here(call.syntax.callee())?.range(), text),
    }
    Ok(())
}

/// Puts the block that computes `value`, if one does, on a line of its own.
pub(super) fn set_free(draft: &mut Draft, value: &ast::Expr) -> Done {
    if let (_, ast::Expr::Call(call)) = peel(value)
        && !crate::comments::tokens(call.syntax())
            .any(|it| it.kind() == flexplc_syntax::SyntaxKind::Comment || it.text() == "_")
    {
        draft.line_before(start(&bodies::line(draft, start(value))?), format!("{};", call.text()));
    }
    Ok(())
}

pub(super) fn delete(draft: &mut Draft, selection: &Selection) -> Done {
    let target = &selection.head;
    let call = draft.call(target.offset)?;
    let place = draft.bookmark(target.offset);
    if selection.anchor == *target {
        call.inputs.iter().filter_map(Port::value).try_for_each(|value| set_free(draft, &value))?;
        draft.commit()?;
    }
    let call = draft.call(draft.offset(place))?.syntax;
    if call.syntax().parent().is_some_and(|it| ast::Path::can_cast(it.kind())) {
        let head = Target::new(Role::Block, start(&call));
        let anchor =
            if selection.anchor == *target { head.clone() } else { selection.anchor.clone() };
        return paths::delete(draft, &Selection { anchor, head });
    }
    draft.replace(call.range(), Snippet::new(Role::Operand, BLANK));
    Ok(())
}

pub(super) fn disconnect(draft: &mut Draft, target: &Target) -> Done {
    if let Role::Output(pin) = &target.role {
        let call = draft.call(target.offset)?;
        return remove_argument(
            draft,
            here(call.output(pin).and_then(|port| port.arguments.last()))?,
        );
    }
    let (old, place) = (here(value(draft, target))?, draft.bookmark(target.offset));
    set_free(draft, &old)?;
    draft.commit()?;
    let old = here(value(draft, &Target::new(target.role.clone(), draft.offset(place))))?;
    clear(draft, &old)
}

/// Takes an expression away, or leaves a blank where its place cannot be empty.
pub(super) fn clear(draft: &mut Draft, old: &ast::Expr) -> Done {
    let (parent, is_blank) = (here(old.syntax().parent())?, old.text() == BLANK);
    if let Some(argument) = ast::Argument::cast(parent.clone()) {
        let call = draft.call(start(&here(parent.ancestors().find_map(ast::CallExpr::cast))?))?;
        let is_optional = argument.is_output()
            || call.instance.is_some()
            || argument.name().is_some_and(|it| it.text().eq_ignore_ascii_case("EN"));
        if is_optional || is_blank {
            return remove_argument(draft, &argument);
        }
    } else if let Some(assignment) = ast::Assignment::cast(parent.clone()) {
        let value = here(assignment.value())?;
        if value != *old && matches!(value, ast::Expr::Call(_)) && crate::edge(&value).is_none() {
            draft.replace(start(old)..start(&value), "");
            return Ok(());
        } else if value != *old || is_blank {
            draft.remove(assignment.range());
            return Ok(());
        }
    } else if let Some(element) =
        ast::Element::cast(parent.clone()).or_else(|| ast::Element::cast(old.syntax().clone()))
        && let Ok(span) = Span::single(&element)
    {
        span.remove(draft, false);
        return Ok(());
    }
    draft.replace(old.range(), BLANK);
    Ok(())
}

/// Plain, negated, rising, falling. An output can only be negated.
pub(super) fn next_modifier(draft: &mut Draft, target: &Target) -> Done {
    let old = here(value(draft, target))?;
    if let Some(argument) =
        old.syntax().parent().and_then(ast::Argument::cast).filter(ast::Argument::is_output)
    {
        let name = start(&here(argument.name())?);
        draft.replace(start(&argument)..name, if argument.is_negated() { "" } else { "NOT " });
        return Ok(());
    }
    here(wires::is_sink(draft, target).then_some(()))?;
    let (modifiers, core) = peel(&old);
    let (before, after) = match (modifiers.negated, modifiers.edge) {
        (false, None) if matches!(core, ast::Expr::Binary(_)) => ("NOT (", ")"),
        (false, None) => ("NOT ", ""),
        (true, None) => ("RISING(", ")"),
        (_, Some(Edge::Rising)) => ("FALLING(", ")"),
        (_, Some(Edge::Falling)) => ("", ""),
    };
    let cursor = (target.role == Role::Operand).then(|| Target::new(Role::Operand, 0usize));
    draft.replace(start(&old)..start(&core), Snippet { text: before.to_owned(), cursor });
    draft.replace(end(&core)..end(&old), after);
    Ok(())
}

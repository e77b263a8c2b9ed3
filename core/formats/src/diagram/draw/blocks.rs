//! Calls, as blocks.

use flexplc_syntax::ast::{self, AstNode, Node};

use super::{
    Drawn, Pen, Undrawable,
    values::{Signal, is_power},
    whole,
};
use crate::diagram::{Kind, Modifiers, Outlet, Pin};

/// What a call calls.
pub struct Callee {
    pub type_name: String,
    /// Whether the call names an instance of that type.
    pub is_instance: bool,
    /// The inputs and in-outs, in the order of arguments without names.
    pub inputs: Vec<Pin>,
    /// A function's result is `OUT`, or has the function's name if that is taken.
    pub outputs: Vec<Pin>,
}

/// Knows the declarations that a body can see.
pub trait Callees {
    /// `input_count` matters to extensible functions alone.
    fn callee(&self, name: &ast::Expr, input_count: usize) -> Option<Callee>;
}

/// What a block gives to the text around it.
pub(super) struct Yield {
    /// The output that is bound to `_`.
    pub power: Option<Signal>,
    /// None also if EN can withhold it, for an output would then keep what an expression forgets.
    pub result: Option<Signal>,
}

/// `NOT Q => x`, with `Q` as a position among the outputs.
struct Binding {
    pin: usize,
    negated: bool,
    target: ast::Expr,
}

/// The position of a pin, which is added if it is missing: EN and ENO first, an alias last.
fn position_of(pins: &mut Vec<Pin>, name: &str) -> usize {
    pins.iter().position(|pin| pin.is(name)).unwrap_or_else(|| {
        let is_first = name.eq_ignore_ascii_case("EN") || name.eq_ignore_ascii_case("ENO");
        let position = if is_first { 0 } else { pins.len() };
        pins.insert(position, Pin::named(name));
        position
    })
}

fn is_named(argument: &ast::Argument, name: &str) -> bool {
    argument.name().is_some_and(|it| it.text().eq_ignore_ascii_case(name))
}

impl Pen<'_> {
    pub(super) fn block(&mut self, call: &ast::CallExpr, power: Option<&Signal>) -> Drawn<Yield> {
        let name = whole(call.callee(), call)?;
        let arguments = call.arguments().into_iter().flat_map(|list| list.arguments());
        let (outputs, inputs): (Vec<_>, Vec<_>) = arguments.partition(ast::Argument::is_output);
        let mut callee = self.callee(&name, &inputs)?;
        let has_enable = inputs.iter().any(|it| is_named(it, "EN") && it.value().is_some());
        let wired = self.wire_inputs(&mut callee.inputs, &inputs, power)?;

        if has_enable || outputs.iter().any(|output| is_named(output, "ENO")) {
            position_of(&mut callee.outputs, "ENO");
        }
        let is_self_named = callee.outputs.iter().any(|pin| pin.is(&callee.type_name));
        let result_name = if is_self_named { callee.type_name.clone() } else { "OUT".to_owned() };
        let mut bindings = Vec::new();
        for output in &outputs {
            let is_result = !callee.is_instance && is_named(output, &callee.type_name);
            let name =
                if is_result { result_name.clone() } else { whole(output.name(), output)?.text() };
            let (pin, negated) = (position_of(&mut callee.outputs, &name), output.is_negated());
            bindings.extend(output.value().map(|target| Binding { pin, negated, target }));
        }
        for (position, pin) in callee.outputs.iter_mut().enumerate() {
            let mut own = bindings.iter().filter(|binding| binding.pin == position).peekable();
            let is_implied = pin.is("ENO") || (pin.is(&result_name) && !callee.is_instance);
            pin.modifiers.negated = own.peek().is_some() && own.all(|it| it.negated) && !is_implied;
        }
        let result =
            callee.outputs.iter().position(|pin| pin.is(&result_name)).filter(|_| !has_enable);
        callee.outputs.extend(callee.inputs.iter().filter(|pin| pin.is_in_out).cloned());

        let instance = callee.is_instance.then(|| self.variable(&name)).transpose()?;
        let element =
            self.add(Kind::Block { type_name: callee.type_name, instance }, wired, callee.outputs);
        let is_in_path = call.syntax().parent().and_then(ast::Path::cast).is_some();
        Ok(Yield {
            power: self.bind_outputs(element, bindings, is_in_path)?,
            result: result.map(|pin| Signal::Outlets(vec![Outlet { element, pin }])),
        })
    }

    fn callee(&self, name: &ast::Expr, inputs: &[ast::Argument]) -> Drawn<Callee> {
        let given = inputs.iter().filter(|input| !is_named(input, "EN")).count();
        let number = |input: &ast::Argument| {
            input.name()?.text().to_ascii_uppercase().strip_prefix("IN")?.parse::<usize>().ok()
        };
        // MUX has a selector, and counts from IN0.
        let others = if name.text().eq_ignore_ascii_case("MUX") { 2 } else { 0 };
        let count = inputs.iter().filter_map(number).map(|it| it + others).fold(given, usize::max);
        self.callees.callee(name, count).ok_or(Undrawable::UnknownCallee(name.range()))
    }

    fn wire_inputs(
        &mut self,
        pins: &mut Vec<Pin>,
        arguments: &[ast::Argument],
        power: Option<&Signal>,
    ) -> Drawn<Vec<(Pin, Signal)>> {
        let arguments =
            Vec::from_iter(arguments.iter().filter_map(|it| Some((it.name(), it.value()?))));
        arguments
            .iter()
            .filter_map(|(name, _)| name.as_ref())
            .for_each(|it| _ = position_of(pins, &it.text()));
        let mut wired =
            Vec::from_iter(pins.iter().map(|pin| (pin.clone(), Signal::Outlets(Vec::new()))));
        let mut unnamed =
            Vec::from_iter((0..pins.len()).filter(|&at| !pins[at].is("EN"))).into_iter();
        for (name, expression) in arguments {
            let position =
                name.map(|name| position_of(pins, &name.text())).or_else(|| unnamed.next());
            let (pin, signal) = &mut wired[whole(position, &expression)?];
            let value = if pin.is_in_out {
                self.read(self.variable(&expression)?).into()
            } else {
                self.value(&expression, power)?
            };
            (pin.modifiers, *signal) = (value.modifiers, value.signal);
        }
        Ok(wired)
    }

    /// Draws what the outputs are bound to, and returns the one that gives power.
    fn bind_outputs(
        &mut self,
        element: usize,
        bindings: Vec<Binding>,
        is_in_path: bool,
    ) -> Drawn<Option<Signal>> {
        let mut power = Vec::new();
        for Binding { pin, negated, target } in bindings {
            let outlet = Outlet { element, pin };
            let negated = negated != self.elements[element].outputs[pin].modifiers.negated;
            let wire = match &target {
                ast::Expr::Wire(wire) => Some(wire),
                _ if is_in_path && is_power(&target) => None,
                variable => {
                    let input = Pin {
                        modifiers: Modifiers { negated, ..Modifiers::default() },
                        ..Pin::default()
                    };
                    let kind = Kind::Write(self.variable(variable)?);
                    self.add(kind, vec![(input, Signal::Outlets(vec![outlet]))], Vec::new());
                    continue;
                }
            };
            let outlet = if negated { self.negation(outlet) } else { outlet };
            match wire {
                Some(wire) => self.write_wire(wire, Signal::Outlets(vec![outlet])),
                None => power.push(outlet),
            }
        }
        Ok((!power.is_empty()).then(|| self.junction(power)))
    }

    fn negation(&mut self, outlet: Outlet) -> Outlet {
        let kind = Kind::Block { type_name: "NOT".to_owned(), instance: None };
        let input = (Pin::named("IN"), Signal::Outlets(vec![outlet]));
        Outlet { element: self.add(kind, vec![input], vec![Pin::named("OUT")]), pin: 0 }
    }
}

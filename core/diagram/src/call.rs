//! A call as a block: the pins of its definition, each with what the call writes for it.

use flexplc_syntax::ast::{self, AstNode, Node};

use crate::scope::Scope;
use crate::{Nature, Parameter, one_line};

/// CODESYS spells these pins out.
const ALIASES: [(&str, &str); 5] =
    [("SET", "S"), ("SET1", "S1"), ("RESET", "R"), ("RESET1", "R1"), ("LOAD", "LD")];

pub(crate) struct Call {
    pub syntax: ast::CallExpr,
    pub type_name: String,
    pub instance: Option<String>,
    pub is_extensible: bool,
    pub inputs: Vec<Port>,
    pub outputs: Vec<Port>,
    /// The name of a function's result.
    pub result: Option<String>,
}

pub(crate) struct Port {
    pub parameter: Parameter,
    /// Only an output can have several without an error.
    pub arguments: Vec<ast::Argument>,
}

impl Port {
    fn new(parameter: Parameter) -> Self {
        Self { parameter, arguments: Vec::new() }
    }

    pub fn name(&self) -> &str {
        &self.parameter.name
    }

    pub fn is(&self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    /// Whether it is EN or ENO, which every block has and no definition lists.
    pub fn is_enabling(&self) -> bool {
        self.is("EN") || self.is("ENO")
    }

    pub fn value(&self) -> Option<ast::Expr> {
        self.arguments.first()?.value()
    }
}

/// The position of a port. One that the definition lacks is drawn all the same, for its error.
fn port(ports: &mut Vec<Port>, name: &str) -> usize {
    let find = |name: &str| ports.iter().position(|port| port.is(name));
    let short = ALIASES.iter().find(|(long, _)| long.eq_ignore_ascii_case(name));
    find(name).or_else(|| find(short?.1)).unwrap_or_else(|| {
        let mut new = Port::new(Parameter::new(name, None));
        let position = if new.is_enabling() { 0 } else { ports.len() };
        new.parameter.ty = new.is_enabling().then(|| "BOOL".to_owned());
        ports.insert(position, new);
        position
    })
}

impl Call {
    pub fn new(syntax: &ast::CallExpr, scope: &Scope) -> Self {
        let written = syntax.callee().map(|callee| one_line(&callee)).unwrap_or_default();
        let declared = syntax.callee().and_then(|callee| scope.type_of(&callee));
        let definition = declared.as_ref().and_then(|ty| scope.library.callable(ty));
        // A variable may share its name with a function, as `max : INT` does.
        let function = scope.library.callable(&written).filter(|_| definition.is_none());
        let declared = declared.filter(|_| function.is_none());
        let definition = definition.or(function);
        let ports = |all: &[Parameter]| Vec::from_iter(all.iter().cloned().map(Port::new));
        let is_value = !syntax.syntax().parent().is_some_and(|it| ast::Path::can_cast(it.kind()));
        let mut call = Self {
            syntax: syntax.clone(),
            instance: declared.is_some().then(|| written.clone()),
            type_name: declared.unwrap_or(written),
            is_extensible: definition.as_ref().is_some_and(|it| it.is_extensible),
            inputs: definition.as_ref().map(|it| ports(&it.inputs)).unwrap_or_default(),
            outputs: definition.as_ref().map(|it| ports(&it.outputs)).unwrap_or_default(),
            result: definition
                .filter(|it| it.nature == Nature::Function)
                .and_then(|it| Some(it.outputs.first()?.name.clone())),
        };
        if is_value && call.result.is_none() {
            port(&mut call.outputs, call.result.insert("OUT".to_owned()));
        }
        call.arguments().for_each(|argument| call.bind(argument));
        if call.input("EN").is_some() {
            port(&mut call.outputs, "ENO");
        }
        call
    }

    pub fn arguments(&self) -> impl Iterator<Item = ast::Argument> + use<> {
        self.syntax.arguments().into_iter().flat_map(|list| list.arguments())
    }

    fn bind(&mut self, argument: ast::Argument) {
        let name = argument.name().map(|name| name.text()).unwrap_or_else(|| {
            let free = self.inputs.iter().find(|it| it.arguments.is_empty() && !it.is_enabling());
            free.map_or_else(|| self.further_input(), |port| port.name().to_owned())
        });
        let (ports, name) = match &self.result {
            _ if !argument.is_output() => (&mut self.inputs, &name),
            Some(result) if name.eq_ignore_ascii_case(&self.type_name) => {
                (&mut self.outputs, result)
            }
            _ => (&mut self.outputs, &name),
        };
        let position = port(ports, name);
        ports[position].arguments.push(argument);
    }

    /// The name of an input after the last.
    pub fn further_input(&self) -> String {
        let number = |port: &Port| port.name().get(2..)?.parse::<u16>().ok();
        let last = self.inputs.iter().filter_map(number).max();
        format!("IN{}", last.map_or(1, |last| u32::from(last) + 1))
    }

    pub fn input(&self, name: &str) -> Option<&Port> {
        self.inputs.iter().find(|port| port.is(name))
    }

    pub fn output(&self, name: &str) -> Option<&Port> {
        self.outputs.iter().find(|port| port.is(name))
    }

    /// The output that is meant when the block as a whole is wired.
    pub fn main_output(&self) -> Option<&Port> {
        self.outputs.iter().find(|port| !port.is_enabling())
    }
}

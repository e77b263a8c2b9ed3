//! What the compiler knows of a project, for its drawings.

use std::sync::LazyLock;

use flexplc_compiler::{Compiler, Direction};
use flexplc_diagram::{Callable, Global, Library, Nature, Parameter};

/// The standard functions whose result is a BOOL, whatever they are given.
const COMPARISONS: [&str; 6] = ["GT", "GE", "EQ", "LE", "LT", "NE"];

/// The compiler reads a standard block only once a project names it, so this one names them all.
static STANDARD_BLOCKS: LazyLock<Vec<Callable>> = LazyLock::new(|| {
    let mut compiler = Compiler::without_statement_lists();
    let types = compiler.types().into_iter().enumerate();
    let variables: String = types.map(|(number, ty)| format!("v{number} : {ty};")).collect();
    compiler.set_file("all.st", &format!("PROGRAM all VAR {variables} END_VAR END_PROGRAM"));
    callables(&compiler, compiler.blocks(), Nature::Block).collect()
});

/// The standard functions, and apart from them the names of the conversions.
static STANDARD_FUNCTIONS: LazyLock<(Vec<Callable>, Vec<String>)> = LazyLock::new(|| {
    let compiler = Compiler::without_statement_lists();
    let (conversions, others) =
        compiler.functions().into_iter().partition(|name| name.contains("_TO_"));
    (callables(&compiler, others, Nature::Function).collect(), conversions)
});

pub fn library(compiler: &Compiler) -> Library {
    let (functions, conversions) = &*STANDARD_FUNCTIONS;
    let mut all = Vec::from_iter(callables(compiler, compiler.blocks(), Nature::Block));
    let unused = STANDARD_BLOCKS.iter().filter(|block| compiler.pins(&block.name, 0).is_none());
    all.extend(unused.cloned());
    all.extend(callables(compiler, compiler.own_functions(), Nature::Function));
    all.extend_from_slice(functions);
    all.extend(callables(compiler, compiler.programs(), Nature::Program));
    let global = |(name, ty, address): (_, _, Option<flexplc_engine::Address>)| Global {
        name,
        ty,
        address: address.map(|it| it.to_string()),
    };
    Library {
        callables: all,
        conversions: conversions.clone(),
        globals: compiler.globals().into_iter().map(global).collect(),
        values: compiler.enumerated_values(),
    }
}

fn callables(
    compiler: &Compiler,
    names: Vec<String>,
    nature: Nature,
) -> impl Iterator<Item = Callable> {
    names.into_iter().filter_map(move |name| {
        let pins = compiler.pins(&name, 0)?;
        let is_extensible =
            nature == Nature::Function && compiler.pins(&name, pins.len() + 1)?.len() > pins.len();
        let (mut inputs, mut outputs) = (Vec::new(), Vec::new());
        for pin in pins {
            let is_result = pin.direction == Direction::Result;
            let ty = compiler.variable_type(&name, if is_result { &name } else { &pin.name });
            let ty = ty.or_else(|| {
                (is_result && COMPARISONS.contains(&&*name)).then(|| "BOOL".to_owned())
            });
            let parameter =
                Parameter { name: pin.name, ty, is_in_out: pin.direction == Direction::InOut };
            match pin.direction {
                Direction::Input | Direction::InOut => inputs.push(parameter),
                Direction::Output => outputs.push(parameter),
                Direction::Result => outputs.insert(0, parameter),
            }
        }
        Some(Callable { name, nature, inputs, outputs, is_extensible })
    })
}

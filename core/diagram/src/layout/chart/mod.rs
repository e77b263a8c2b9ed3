//! The layout of a sequential function chart.
//!
//! Every wire runs straight down a column. Branches part and meet at horizontal bars, and a link
//! that would lead upwards is a jump.

mod plan;

pub(crate) use self::plan::{Boxed, plan};
use super::{MARGIN, text_width};
use crate::{Link, Outlet, Point, Size};

const GAP: i64 = 30;
const STEP_HEIGHT: i64 = 30;
pub const ACTION_HEIGHT: i64 = 30;
const TRANSITION: Size = Size { width: 20, height: 2 };
const JUMP: Size = Size { width: 12, height: 14 };

pub struct Step {
    pub name: String,
    pub is_initial: bool,
    /// The text that is shown for each association.
    pub actions: Vec<String>,
}

pub struct Transition {
    pub sources: Vec<usize>,
    pub targets: Vec<usize>,
    /// The text that is shown beside it.
    pub caption: String,
}

/// Numbers are positions among the steps or the transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Step(usize),
    /// The block of a step's actions, which hangs on the step's second output.
    Actions(usize),
    Jump(usize),
    Transition(usize),
    SelectionDivergence,
    SelectionConvergence,
    SimultaneousDivergence,
    SimultaneousConvergence,
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub symbol: Symbol,
    pub position: Point,
    pub size: Size,
    /// The offset of each input, and its wire.
    pub inputs: Vec<(Point, Link)>,
    pub outputs: Vec<Point>,
}

/// Lays out a chart whose transitions all have sources and targets. A step's transitions leave it
/// from left to right in the order given, but one that joins branches may then move left.
pub fn arrange(steps: &[Step], transitions: &[Transition]) -> Vec<Shape> {
    let height = |symbol| match symbol {
        Symbol::Step(step) => STEP_HEIGHT.max(actions_size(&steps[step]).height),
        Symbol::Jump(_) => JUMP.height,
        _ => 0,
    };
    let (boxes, columns) = plan(steps, transitions, GAP, &height);
    shapes(steps, transitions, &boxes, columns)
}

fn step_size(step: &Step) -> Size {
    Size { width: text_width(&step.name) + MARGIN, height: STEP_HEIGHT }
}

fn actions_size(step: &Step) -> Size {
    let width = step.actions.iter().map(|text| text_width(text)).max().unwrap_or(0);
    Size { width: width + 2 * MARGIN, height: ACTION_HEIGHT * step.actions.len() as i64 }
}

/// The x of each column's wire, given the `room` that a symbol takes on either side of it.
pub(crate) fn axes(
    boxes: &[Boxed],
    count: usize,
    gap: i64,
    room: &dyn Fn(Symbol) -> (i64, i64),
) -> Vec<i64> {
    let mut sides = vec![(gap, gap); count];
    for boxed in boxes {
        let ((left, right), side) = (room(boxed.symbol), &mut sides[boxed.column]);
        *side = (side.0.max(left), side.1.max(right));
    }
    let mut x = MARGIN;
    let axes = sides.into_iter().map(|(left, right)| {
        x += left + right + gap;
        x - right - gap
    });
    axes.collect()
}

fn room(steps: &[Step], transitions: &[Transition], symbol: Symbol) -> (i64, i64) {
    match symbol {
        Symbol::Step(step) => {
            let half = step_size(&steps[step]).width / 2;
            let has_actions = !steps[step].actions.is_empty();
            (half, half + if has_actions { GAP + actions_size(&steps[step]).width } else { 0 })
        }
        Symbol::Transition(transition) => (0, GAP + text_width(&transitions[transition].caption)),
        Symbol::Jump(step) => (0, GAP + text_width(&steps[step].name)),
        _ => (0, 0),
    }
}

fn shapes(
    steps: &[Step],
    transitions: &[Transition],
    boxes: &[Boxed],
    columns: usize,
) -> Vec<Shape> {
    let axes = axes(boxes, columns, GAP, &|symbol| room(steps, transitions, symbol));
    let mut shapes = Vec::<Shape>::new();
    for boxed in boxes {
        let axis = axes[boxed.column];
        let last =
            boxed.inputs.iter().map(|it| it.column).chain(boxed.outputs.iter().copied()).max();
        let span = last.map_or(0, |last| axes[last] - axis);
        let (size, x) = match boxed.symbol {
            Symbol::Step(step) => {
                (step_size(&steps[step]), axis - step_size(&steps[step]).width / 2)
            }
            Symbol::Transition(_) => (TRANSITION, axis - TRANSITION.width / 2),
            Symbol::Jump(_) => (JUMP, axis - JUMP.width / 2),
            Symbol::SelectionDivergence | Symbol::SelectionConvergence => {
                (Size { width: span, height: 1 }, axis)
            }
            _ => (Size { width: span, height: 3 }, axis),
        };
        let position = Point { x, y: boxed.y };
        let inputs = boxed.inputs.iter().map(|tail| {
            wired(&shapes, position, Point { x: axes[tail.column] - x, y: 0 }, tail.source)
        });
        let outputs =
            boxed.outputs.iter().map(|&column| Point { x: axes[column] - x, y: size.height });
        shapes.push(Shape {
            symbol: boxed.symbol,
            position,
            size,
            inputs: inputs.collect(),
            outputs: outputs.collect(),
        });
    }
    for element in 0..shapes.len() {
        let Shape { symbol: Symbol::Step(step), position, size, .. } = shapes[element] else {
            continue;
        };
        let sides = [
            Point { x: size.width / 2, y: size.height },
            Point { x: size.width, y: size.height / 2 },
        ];
        let has_actions = !steps[step].actions.is_empty();
        shapes[element].outputs = sides[..1 + usize::from(has_actions)].to_vec();
        if has_actions {
            let position = position + Point { x: size.width + GAP, y: 0 };
            let input = wired(
                &shapes,
                position,
                Point { x: 0, y: size.height / 2 },
                Outlet { element, pin: 1 },
            );
            let size = actions_size(&steps[step]);
            shapes.push(Shape {
                symbol: Symbol::Actions(step),
                position,
                size,
                inputs: vec![input],
                outputs: Vec::new(),
            });
        }
    }
    shapes
}

/// An input at `offset` from `position`, with a straight wire to its source.
fn wired(shapes: &[Shape], position: Point, offset: Point, source: Outlet) -> (Point, Link) {
    let from = &shapes[source.element];
    (
        offset,
        Link {
            route: vec![position + offset, from.position + from.outputs[source.pin]],
            ..source.into()
        },
    )
}

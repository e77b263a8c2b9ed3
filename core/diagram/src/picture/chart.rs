//! A chart: where its steps and transitions go, and the lines between them.

use flexplc_syntax::ast::{self, Node};

use super::canvas::{Canvas, STILL, at, text_width};
use super::steps::{STEP_HEIGHT, StepShape, TransitionShape};
use crate::chart::{Graph, names, step_key};
use crate::layout::chart::{self as layout, Boxed, Symbol};
use crate::{Area, Point, Role};

const GAP: i64 = 13;

pub(super) fn draw(canvas: &mut Canvas, graph: &Graph) {
    let steps = Vec::from_iter(
        graph.steps.iter().enumerate().map(|(index, it)| StepShape::new(it, index == 0)),
    );
    let transitions = Vec::from_iter(graph.transitions.iter().map(TransitionShape::new));
    let height = |symbol| match symbol {
        Symbol::Step(step) => steps[step].height(),
        Symbol::Transition(transition) => transitions[transition].height(),
        Symbol::Jump(_) => 8,
        _ => 2,
    };
    let room = |symbol| match symbol {
        Symbol::Step(step) => steps[step].room(),
        Symbol::Transition(transition) => (0, transitions[transition].width()),
        Symbol::Jump(step) => (0, 14 + text_width(&steps[step].name)),
        _ => (0, 0),
    };
    let (mut boxes, columns) = plan(graph, &height);
    let axes = Vec::from_iter(layout::axes(&boxes, columns, GAP, &room).into_iter().map(|x| x + 8));
    boxes.iter_mut().for_each(|it| it.y += canvas.y);
    canvas.y = boxes.iter().map(|it| it.y + height(it.symbol)).max().unwrap_or(canvas.y) + GAP;

    for boxed in &boxes {
        for tail in &boxed.inputs {
            let above = &boxes[tail.source.element];
            let y = above.y + if matches!(above.symbol, Symbol::Step(_)) { STEP_HEIGHT } else { 0 };
            canvas.line("wire", STILL, &[at(axes[tail.column], y), at(axes[tail.column], boxed.y)]);
        }
    }
    let way_back =
        boxes.iter().rposition(|it| it.column == 0 && matches!(it.symbol, Symbol::Jump(_)));
    for (index, boxed) in boxes.iter().enumerate() {
        let top = at(axes[boxed.column], boxed.y);
        let last =
            boxed.inputs.iter().map(|tail| tail.column).chain(boxed.outputs.iter().copied()).max();
        let span = axes[last.unwrap_or(boxed.column)] - top.x;
        match boxed.symbol {
            Symbol::Step(step) => steps[step].draw(canvas, top),
            Symbol::Transition(transition) => transitions[transition].draw(canvas, top),
            Symbol::Jump(step) => {
                let is_target =
                    |it: &&Boxed| it.symbol == Symbol::Step(step) && it.column == 0 && it.y < top.y;
                let above = boxes.iter().find(is_target).filter(|_| way_back == Some(index));
                link(
                    canvas,
                    top,
                    &steps[step],
                    above.map(|it| it.y),
                    mention(graph, &boxes, boxed, step),
                );
            }
            Symbol::SimultaneousDivergence | Symbol::SimultaneousConvergence => {
                canvas.path(
                    "wire",
                    STILL,
                    top + at(-16, -2),
                    format_args!("h{0}m0 4h-{0}", span + 32),
                );
            }
            _ => canvas.path("wire", STILL, top, format_args!("h{span}")),
        }
    }
}

fn plan(graph: &Graph, height: &dyn Fn(Symbol) -> i64) -> (Vec<Boxed>, usize) {
    let steps = graph.steps.iter().map(|step| layout::Step {
        name: String::new(),
        is_initial: step.plain().is_some_and(|it| it.is_initial() || it.is_entry()),
        actions: Vec::new(),
    });
    let transitions = graph.transitions.iter().map(|it| layout::Transition {
        sources: it.sources.clone(),
        targets: it.targets.clone(),
        caption: String::new(),
    });
    layout::plan(&Vec::from_iter(steps), &Vec::from_iter(transitions), GAP, height)
}

/// Where the transition above a jump names its step.
fn mention(graph: &Graph, boxes: &[Boxed], jump: &Boxed, step: usize) -> Option<ast::Name> {
    let mut above =
        std::iter::successors(Some(jump), |it| Some(&boxes[it.inputs.first()?.source.element]));
    let transition = above
        .find_map(|it| if let Symbol::Transition(it) = it.symbol { Some(it) } else { None })?;
    let wanted = step_key(&graph.steps[step].name);
    names(graph.transitions[transition].syntax.targets())
        .into_iter()
        .find(|it| step_key(it) == wanted)
}

/// A line back up to a step whose top is at `above`, or else an arrow with the step's name.
fn link(
    canvas: &mut Canvas,
    top: Point,
    step: &StepShape,
    above: Option<i64>,
    mention: Option<ast::Name>,
) {
    const SIDE: i64 = 16;
    let mut area = Area::new(top.x - 9, top.y - 7, 18, 16);
    if let Some(above) = above {
        let (low, high) = (top.y + 2, above - 7);
        let corners =
            [top, at(top.x, low), at(SIDE, low), at(SIDE, high), at(top.x, high), at(top.x, above)];
        canvas.line("wire", STILL, &corners);
        canvas.path("solid", STILL, at(SIDE, low.midpoint(high) - 5), "l4 10h-8z");
        area.left = SIDE - 4;
    } else {
        canvas.path("solid", STILL, top + at(-5, -2), "h10l-5 10z");
        canvas.text("strong", STILL, top + at(11, 3), &step.name);
        area.right += text_width(&step.name) + 6;
    }
    if let Some(name) = mention.filter(|name| *name != step.step.name) {
        canvas.part(Role::Link, name.range(), area, &name.text());
    }
}

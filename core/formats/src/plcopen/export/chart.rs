//! The XML of a chart.

use std::collections::HashMap;

use flexplc_engine::Name;
use flexplc_syntax::ast::{self, Node};

use super::{Outcome, PouWriter, Tag, bodies::Verdict, configuration::setting, name_of};
use crate::diagram::{
    Point,
    layout::chart::{self, ACTION_HEIGHT, Shape, Symbol},
    one_line,
};

/// `alarm(D, T#30s)`
struct Association {
    action: String,
    qualifier: String,
    duration: Option<String>,
    prose: String,
}

/// What the XML says of a step beside its place.
struct StepContent {
    associations: Vec<Association>,
    prose: String,
}

/// What the XML says of a transition beside its place.
struct TransitionContent {
    priority: Option<u32>,
    condition: Tag,
    prose: String,
}

impl PouWriter<'_> {
    pub fn chart(&mut self, body: &ast::Body) -> Outcome<Tag> {
        let (mut steps, mut declarations) = (Vec::new(), Vec::new());
        for element in body.elements() {
            match element {
                ast::ChartElement::Step(step) => steps.push(self.step(&step)?),
                ast::ChartElement::Transition(transition) => declarations.push(transition),
                ast::ChartElement::Action(_) => {}
                _ => return self.source.inexpressible(element.range()),
            }
        }
        let (steps, step_contents): (Vec<_>, Vec<_>) = steps.into_iter().unzip();
        let positions = steps
            .iter()
            .enumerate()
            .map(|(position, it)| (Name::key_of(&it.name), position))
            .collect();
        let transitions = declarations.iter().map(|it| self.transition(it, &positions));
        let (transitions, mut contents): (Vec<_>, Vec<_>) = transitions.collect::<Outcome<_>>()?;
        let shapes = chart::arrange(&steps, &transitions);
        if !leftmost_is_first(&shapes, &transitions) {
            let mut ranked = Vec::from_iter(&mut contents);
            ranked.sort_by_key(|content| (content.priority.is_none(), content.priority));
            (0..).zip(ranked).for_each(|(rank, content)| content.priority = Some(rank));
        }
        let mut next_id = shapes.len() + 1..;
        let tags = shapes.iter().enumerate().map(|(index, shape)| match shape.symbol {
            Symbol::Step(step) => {
                let tag = outlined("step", index, shape).set("name", &steps[step].name);
                tag.flag("initialStep", steps[step].is_initial)
                    .documented(&step_contents[step].prose)
            }
            Symbol::Actions(step) => {
                let rows = (0..).zip(&step_contents[step].associations).zip(&mut next_id);
                outlined("actionBlock", index, shape)
                    .children(rows.map(|((row, it), id)| association(it, row, id)))
            }
            Symbol::Jump(step) => {
                outlined("jumpStep", index, shape).set("targetName", &steps[step].name)
            }
            Symbol::Transition(transition) => {
                let TransitionContent { priority, condition, prose } = &contents[transition];
                let tag = outlined("transition", index, shape).set_some("priority", *priority);
                tag.child(Tag::new("condition").child(condition.clone())).documented(prose)
            }
            Symbol::SelectionDivergence => outlined("selectionDivergence", index, shape),
            Symbol::SelectionConvergence => outlined("selectionConvergence", index, shape),
            Symbol::SimultaneousDivergence => outlined("simultaneousDivergence", index, shape),
            Symbol::SimultaneousConvergence => outlined("simultaneousConvergence", index, shape),
        });
        Ok(Tag::new("SFC").children(tags))
    }

    fn step(&self, step: &ast::StepDeclaration) -> Outcome<(chart::Step, StepContent)> {
        if let Some(order) = step.orders().next() {
            return self.source.inexpressible(order.range());
        }
        let associations =
            step.associations().map(|it| self.association(&it)).collect::<Outcome<Vec<_>>>()?;
        let shown = |it: &Association| {
            format!("{} {} {}", it.qualifier, it.duration.as_deref().unwrap_or(""), it.action)
        };
        let name = self.source.whole(step.name(), step)?.of_step();
        let drawn = chart::Step {
            name,
            is_initial: step.is_initial(),
            actions: associations.iter().map(shown).collect(),
        };
        Ok((drawn, StepContent { associations, prose: self.source.outer_comments(step) }))
    }

    fn association(&self, association: &ast::Association) -> Outcome<Association> {
        if association.condition().is_some() {
            return self.source.inexpressible(association.range());
        }
        let (action, list) = match self.source.whole(association.content(), association)? {
            ast::Expr::Call(call) => (self.source.whole(call.callee(), &call)?, call.arguments()),
            action => (action, None),
        };
        let mut arguments =
            list.into_iter().flat_map(|list| list.arguments()).map(|it| one_line(&it));
        let qualifier = arguments.next().map_or("N".to_owned(), |letters| letters.to_uppercase());
        let duration = arguments.next();
        Ok(Association {
            action: one_line(&action),
            qualifier,
            duration,
            prose: self.source.all_comments(association),
        })
    }

    fn transition(
        &mut self,
        syntax: &ast::TransitionDeclaration,
        steps: &HashMap<String, usize>,
    ) -> Outcome<(chart::Transition, TransitionContent)> {
        let source = self.source;
        let positions = |list: Option<ast::StepList>| {
            let positions =
                list?.names().map(|name| steps.get(&Name::key_of(&name.of_step())).copied());
            positions.collect::<Option<Vec<_>>>()
        };
        let Some((sources, targets)) = positions(syntax.sources()).zip(positions(syntax.targets()))
        else {
            return source.inexpressible(syntax.range());
        };
        let priority =
            setting(syntax.settings(), "PRIORITY", 0).and_then(|argument| argument.value());
        let priority = priority.map(|it| source.whole_number(&it.text(), &it)).transpose()?;
        let written = name_of(syntax.name());
        let (caption, condition, prose) = match syntax.condition() {
            Some(condition) => {
                self.check_standard(&condition)?;
                let text = one_line(&condition);
                let inline = Tag::new("inline").set("name", written).child(Tag::prose("ST", &text));
                (text, inline, source.all_comments(syntax))
            }
            None => {
                let name =
                    self.names.fresh(if written.is_empty() { "Condition" } else { &written });
                let body = self.body(
                    &source.whole(syntax.body(), syntax)?,
                    Some(Verdict { written: &written, name: &name }),
                )?;
                self.transitions.push(Tag::new("transition").set("name", &name).child(body));
                (
                    name.clone(),
                    Tag::new("reference").set("name", name),
                    source.outer_comments(syntax),
                )
            }
        };
        Ok((
            chart::Transition { sources, targets, caption },
            TransitionContent { priority, condition, prose },
        ))
    }
}

/// Whether the transitions of each step stand from left to right in the order of the text.
fn leftmost_is_first(shapes: &[Shape], transitions: &[chart::Transition]) -> bool {
    let mut xs = vec![0; transitions.len()];
    for shape in shapes {
        if let Symbol::Transition(transition) = shape.symbol {
            xs[transition] = shape.position.x;
        }
    }
    let mut rightmost = HashMap::new();
    transitions.iter().zip(xs).all(|(transition, x)| {
        transition
            .sources
            .iter()
            .all(|&step| rightmost.insert(step, x).is_none_or(|before| before < x))
    })
}

/// A symbol with its place and its wires.
fn outlined(name: &'static str, index: usize, shape: &Shape) -> Tag {
    let is_step = matches!(shape.symbol, Symbol::Step(_));
    // The schema wants a name on these outputs, and allows none on the others.
    let is_named = is_step
        || matches!(shape.symbol, Symbol::SelectionDivergence | Symbol::SimultaneousDivergence);
    let inlets =
        shape.inputs.iter().map(|(offset, link)| Tag::inlet(*offset).child(Tag::connection(link)));
    let outlets = shape.outputs.iter().enumerate().map(|(position, &offset)| {
        let name = if is_step && position == 1 {
            "connectionPointOutAction"
        } else {
            "connectionPointOut"
        };
        Tag::outlet(name, offset).set_some("formalParameter", is_named.then_some(""))
    });
    Tag::placed(name, index, shape.position, shape.size).children(inlets).children(outlets)
}

fn association(association: &Association, row: i64, id: usize) -> Tag {
    Tag::new("action")
        .set("localId", id)
        .set("qualifier", &association.qualifier)
        .set_some("duration", association.duration.as_ref())
        .child(Tag::point("relPosition", Point { x: 0, y: row * ACTION_HEIGHT }))
        .child(Tag::new("reference").set("name", &association.action))
        .documented(&association.prose)
}

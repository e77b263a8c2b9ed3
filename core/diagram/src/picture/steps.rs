//! Steps and transitions, with what is written beside them.

use flexplc_syntax::SyntaxNode;
use flexplc_syntax::ast::{self, AstNode, ChartElement, Node};

use super::canvas::{Canvas, LINE, STILL, at, probe, shortened, text_width, wrapped};
use super::condition::Condition;
use crate::chart::{Step, Transition};
use crate::comments::{self, Note};
use crate::{Area, Aspect, Point, Role, one_line};

pub(super) const STEP_HEIGHT: i64 = 34;
const ACTION_HEIGHT: i64 = 22;
/// From a step to its actions, and from a transition's wire to its condition.
const STEP_ARM: i64 = 14;
const TRANSITION_ARM: i64 = 20;
const NOTE_WIDTH: i64 = 210;
/// Room for a step's time, to its left.
const TIME_WIDTH: i64 = 44;

/// What stands for a transition whose condition is a body, beside it and above that body.
pub(super) fn caption_of_body(node: &SyntaxNode) -> Option<String> {
    let transition = ast::TransitionDeclaration::cast(node.clone())?;
    let [from, to] = [transition.sources(), transition.targets()]
        .map(|it| it.map(|it| one_line(&it)).unwrap_or_default());
    Some(transition.name().map_or_else(|| shortened(&format!("{from} → {to}")), |name| name.text()))
}

/// One row of a step's block of actions.
struct Action {
    syntax: SyntaxNode,
    qualifier: String,
    name: String,
    /// As it is written, less its `;`.
    text: String,
}

impl Action {
    fn new(syntax: SyntaxNode) -> Option<Self> {
        let Some(association) = ast::Association::cast(syntax.clone()) else {
            let text = one_line(&ast::ForcingOrder::cast(syntax.clone())?)
                .trim_end_matches([';', ' '])
                .to_owned();
            return Some(Self { syntax, qualifier: "F".to_owned(), name: shortened(&text), text });
        };
        let (action, arguments) = match association.content()? {
            ast::Expr::Call(call) => (call.callee()?, call.arguments()),
            action => (action, None),
        };
        let arguments = arguments.into_iter().flat_map(|list| list.arguments());
        let qualifier = Vec::from_iter(arguments.map(|it| one_line(&it))).join(" ");
        let condition = association.condition().map(|it| format!(" IF {}", one_line(&it)));
        Some(Self {
            qualifier: if qualifier.is_empty() { "N".to_owned() } else { shortened(&qualifier) },
            name: shortened(&(shortened(&one_line(&action)) + &condition.unwrap_or_default())),
            text: one_line(&association).trim_end_matches([';', ' ']).to_owned(),
            syntax,
        })
    }
}

/// The comments beside a step or a transition, each in lines.
struct Remarks(Vec<(Note, Vec<String>)>);

impl Remarks {
    fn new(notes: Vec<Note>) -> Self {
        Self(
            notes
                .into_iter()
                .map(|note| (note.clone(), wrapped(&note.prose, NOTE_WIDTH)))
                .collect(),
        )
    }

    fn lines(&self) -> impl Iterator<Item = &String> {
        self.0.iter().flat_map(|(_, lines)| lines)
    }

    fn width(&self) -> i64 {
        self.lines().map(|line| text_width(line)).max().unwrap_or(0)
    }

    fn height(&self) -> i64 {
        self.lines().count() as i64 * LINE
    }

    fn draw(&self, canvas: &mut Canvas, mut corner: Point) {
        for (note, lines) in self.0.iter().filter(|(_, lines)| !lines.is_empty()) {
            let area = Area::new(corner.x, corner.y, self.width() + 2, lines.len() as i64 * LINE);
            (0..).zip(lines).for_each(|(row, line)| {
                canvas.text("note", STILL, corner + at(0, 8 + row * LINE), line)
            });
            canvas.part(Role::Comment, note.range.clone(), area, &note.one_line());
            corner.y = area.bottom;
        }
    }
}

pub(super) struct StepShape<'a> {
    pub step: &'a Step,
    pub name: String,
    actions: Vec<Action>,
    remarks: Remarks,
}

impl<'a> StepShape<'a> {
    /// What is above a chart's first step is about the whole chart, and is drawn above it.
    pub fn new(step: &'a Step, is_first: bool) -> Self {
        let above = comments::above(step.syntax());
        let count = if is_first { above.len() } else { 0 };
        let mut notes =
            if step.plain().is_some() { comments::around(step.syntax()) } else { above };
        notes.drain(..count);
        notes.retain(|_| step.declaration.is_some());
        let actions = step.syntax().children().filter_map(Action::new).collect();
        Self { step, name: shortened(&step.name.text()), actions, remarks: Remarks::new(notes) }
    }

    fn half_width(&self) -> i64 {
        (text_width(&self.name) / 2 + 12).max(STEP_HEIGHT / 2 + 2)
    }

    /// Of the qualifiers, and of the names.
    fn action_widths(&self) -> (i64, i64) {
        let widest = |text: fn(&Action) -> &str| {
            self.actions.iter().map(|it| text_width(text(it)) + 12).max().unwrap_or(0)
        };
        (widest(|it| &it.qualifier), widest(|it| &it.name))
    }

    pub fn height(&self) -> i64 {
        STEP_HEIGHT.max(self.actions_height() + self.remarks.height())
    }

    /// What it takes to the left and to the right of its wire.
    pub fn room(&self) -> (i64, i64) {
        let (half, (qualifiers, names)) = (self.half_width(), self.action_widths());
        (half.max(TIME_WIDTH), half + STEP_ARM + (qualifiers + names).max(self.remarks.width()))
    }

    /// Down to the comments.
    fn actions_height(&self) -> i64 {
        self.actions.len() as i64 * ACTION_HEIGHT + 6
    }

    pub fn draw(&self, canvas: &mut Canvas, top: Point) {
        let (half, range) = (self.half_width(), self.step.syntax().text_range());
        let frame = Area::new(top.x - half, top.y, 2 * half, STEP_HEIGHT);
        let Some(declaration) = &self.step.declaration else {
            canvas.rectangle("box dashed", STILL, frame);
            canvas.text("middle", STILL, frame.centre(), &self.name);
            canvas.part(Role::Link, range, frame, &self.step.name.text());
            return;
        };
        let active = canvas.live(probe(range, Aspect::Active));
        canvas.group("step", active, |canvas| {
            canvas.rectangle("box frame", STILL, frame);
            let inner =
                Area::new(frame.left + 3, frame.top + 3, frame.width() - 6, STEP_HEIGHT - 6);
            if self.step.plain().is_some_and(|it| it.is_initial()) {
                canvas.rectangle("wire", STILL, inner);
            } else if let ChartElement::MacroStep(_) = declaration {
                canvas.path(
                    "wire",
                    STILL,
                    at(frame.left, frame.top + 5),
                    format_args!("h{0}m0 24h-{0}", 2 * half),
                );
            }
            canvas.text("strong middle", STILL, frame.centre() + at(0, -1), &self.name);
            canvas.circle("solid running", STILL, at(top.x, frame.bottom - 7), 3);
            if self.step.plain().is_some() {
                let time = canvas.live(probe(range, Aspect::Time));
                canvas.text("reading end running", time, at(top.x - 5, frame.bottom + 7), "");
            }
        });
        canvas.part(Role::Step, range, frame, &self.step.name.text());

        let corner = at(frame.right + STEP_ARM, frame.top + 6);
        let (qualifiers, names) = self.action_widths();
        if !self.actions.is_empty() {
            canvas.path(
                "wire",
                STILL,
                at(frame.right, frame.centre().y),
                format_args!("h{STEP_ARM}"),
            );
        }
        for (row, action) in (0..).zip(&self.actions) {
            let area = Area::new(
                corner.x,
                corner.y + row * ACTION_HEIGHT,
                qualifiers + names,
                ACTION_HEIGHT,
            );
            let (y, live) =
                (area.centre().y, canvas.live(probe(action.syntax.text_range(), Aspect::Value)));
            // Another step may be the one that drives the action.
            canvas.group("step", active, |canvas| canvas.rectangle("box action", live, area));
            canvas.path(
                "wire",
                STILL,
                at(area.left + qualifiers, area.top),
                format_args!("v{ACTION_HEIGHT}"),
            );
            canvas.text("qualifier", STILL, at(area.left + 6, y), &action.qualifier);
            canvas.text("start", STILL, at(area.left + qualifiers + 6, y), &action.name);
            canvas.part(Role::Association, action.syntax.text_range(), area, &action.text);
        }
        self.remarks.draw(canvas, at(corner.x, frame.top + self.actions_height() + 2));
    }
}

pub(super) struct TransitionShape<'a> {
    transition: &'a Transition,
    condition: Condition,
    remarks: Remarks,
}

impl<'a> TransitionShape<'a> {
    pub fn new(transition: &'a Transition) -> Self {
        let syntax = &transition.syntax;
        let (condition, notes) = match syntax.condition() {
            Some(condition) => (Condition::new(&condition), comments::around(syntax.syntax())),
            None => {
                let caption = caption_of_body(syntax.syntax()).unwrap_or_default();
                (Condition::of_caption(&format!("[{caption}]")), comments::above(syntax.syntax()))
            }
        };
        Self { transition, condition, remarks: Remarks::new(notes) }
    }

    pub fn height(&self) -> i64 {
        self.condition.height() + self.remarks.height()
    }

    /// To the right of its wire.
    pub fn width(&self) -> i64 {
        TRANSITION_ARM + self.condition.width().max(self.remarks.width())
    }

    pub fn draw(&self, canvas: &mut Canvas, top: Point) {
        let syntax = &self.transition.syntax;
        canvas.path("rail", STILL, top + at(-11, 7), "h22");
        canvas.path(
            "wire",
            STILL,
            top + at(0, if self.transition.sources.is_empty() { -4 } else { 0 }),
            "v16",
        );
        let priority = syntax.settings().and_then(|list| list.arguments().next()?.value());
        let priority = priority.map(|it| shortened(&one_line(&it)));
        if let Some(turn) = priority.or(self.transition.turn.map(|it| it.to_string())) {
            canvas.text("faint small end", STILL, top + at(-14, 7), &turn);
        }
        let enabled = canvas.live(probe(syntax.range(), Aspect::Active));
        canvas.group("transition", enabled, |canvas| {
            self.condition.draw(canvas, top + at(TRANSITION_ARM, 7))
        });
        let area = Area::new(
            top.x - 14,
            top.y - 3,
            TRANSITION_ARM + self.condition.width() + 18,
            self.condition.height() + 6,
        );
        let text = syntax.condition().map(|it| one_line(&it)).unwrap_or_default();
        canvas.part(Role::Transition, syntax.range(), area, &text);
        self.remarks.draw(canvas, top + at(TRANSITION_ARM, self.condition.height() + 3));
    }
}

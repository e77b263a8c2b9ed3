//! What the graphical editor knows, and what it does.

use std::sync::Arc;

use flexplc_diagram::{
    BLANK, Command, Direction, Library, Part, Picture, Point, Refusal, Role, Selection, Side,
    Target,
};
use flexplc_messages::Problem;
use flexplc_syntax::Parse;
use leptos::ev;
use leptos::html::Div;
use leptos::prelude::*;

use crate::browser::{Form, Lab};
use crate::position::byte_offset;

const ZOOMS: [f64; 8] = [0.4, 0.55, 0.7, 0.85, 1.0, 1.25, 1.5, 2.0];
/// Kept free, so that a scroll bar can come and go without the rungs being laid out again.
const SCROLL_BAR: f64 = 16.0;

/// What the name field is open for.
#[derive(Clone, PartialEq)]
pub enum Prompt {
    Name(Target),
    /// The type of a block to insert.
    Block(Side),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Drag {
    pub from: Point,
    /// None until the pointer has gone far enough to mean it.
    pub to: Option<Point>,
    /// The part was selected already.
    pub is_repeat: bool,
}

#[derive(Clone, Copy)]
pub struct Board {
    pub lab: Lab,
    pub library: Memo<Arc<Library>>,
    pub tree: Memo<Parse>,
    pub picture: Memo<Arc<Picture>>,
    /// The part under the cursor.
    pub part: Memo<Option<Part>>,
    /// Those of the shown file, each with the part that it is about.
    pub problems: Memo<Vec<(Target, Problem)>>,
    pub selection: RwSignal<Option<Selection>>,
    pub prompt: RwSignal<Option<Prompt>>,
    /// What the name field holds.
    pub typed: RwSignal<String>,
    /// One end of a wire, while the other is being chosen.
    pub wiring: RwSignal<Option<Target>>,
    pub drag: RwSignal<Option<Drag>>,
    /// Why the last command was not carried out.
    pub refusal: RwSignal<Option<Refusal>>,
    pub zoom: RwSignal<f64>,
    /// What was last copied here, for the menu, which may not read the system's clipboard.
    pub copied: StoredValue<String>,
    pub viewport: NodeRef<Div>,
    pub sheet: NodeRef<Div>,
}

impl Board {
    pub fn new(lab: Lab, is_wide: RwSignal<bool>) -> Self {
        let (viewport, zoom, room) =
            (NodeRef::<Div>::new(), RwSignal::new(1.0), RwSignal::new(540.0));
        let measure =
            move || viewport.get().iter().for_each(|it| room.set(f64::from(it.offset_width())));
        Effect::new(move || {
            is_wide.track();
            measure();
            request_animation_frame(move || _ = viewport.try_with_untracked(|_| untrack(measure)));
        });
        let resizing = window_event_listener(ev::resize, move |_| untrack(measure));
        on_cleanup(move || resizing.remove());

        let width = Memo::new(move |_| ((room.get() - SCROLL_BAR) / zoom.get()) as i64);
        let library = Memo::new(move |_| lab.library.get().unwrap_or_default());
        let tree = Memo::new(move |earlier: Option<&Parse>| match earlier {
            Some(earlier) => earlier.reparse(&lab.text.read()),
            None => flexplc_syntax::parse(&lab.text.read()),
        });
        let picture = Memo::new(move |_| {
            Arc::new(Picture::on_screen(&tree.read().tree(), &library.read(), width.get()))
        });
        let selection = RwSignal::new(None::<Selection>);
        let board = Self {
            lab,
            library,
            tree,
            picture,
            part: Memo::new(move |_| {
                picture.read().nearest(&selection.read().as_ref()?.head).cloned()
            }),
            problems: Memo::new(move |_| placed_problems(lab, &picture.read())),
            selection,
            prompt: RwSignal::default(),
            typed: RwSignal::default(),
            wiring: RwSignal::default(),
            drag: RwSignal::default(),
            refusal: RwSignal::default(),
            zoom,
            copied: StoredValue::default(),
            viewport,
            sheet: NodeRef::new(),
        };
        board.follow_the_text();
        board
    }

    /// The cursor keeps its place between text and drawing, and goes where a problem points.
    fn follow_the_text(self) {
        let lab = self.lab;
        Effect::new(move |earlier: Option<()>| {
            lab.document.track();
            let picture = self.picture.get_untracked();
            let cursor = lab
                .editor
                .get_untracked()
                .filter(|_| earlier.is_none())
                .map(|it| byte_offset(&lab.text.read_untracked(), it.cursor()));
            let is_drawn = |part: &&Part| {
                !matches!(part.target.role, Role::Heading | Role::Comment | Role::Code)
            };
            let part = cursor
                .and_then(|it| picture.part_for(it))
                .filter(is_drawn)
                .or_else(|| picture.parts.iter().find(is_drawn));
            self.selection.set(part.map(|it| it.target.clone().into()));
            self.prompt.set(None);
            self.wiring.set(None);
        });
        Effect::new(move || {
            let Some(offset) = lab.spotlight.get() else { return };
            match self.picture.get_untracked().part_for(offset) {
                Some(part) if !matches!(part.target.role, Role::Heading | Role::Code) => {
                    *lab.spotlight.write_untracked() = None;
                    self.select(part.target.clone(), false);
                    // At a breakpoint, a key may be holding a button of the panel down.
                    if lab.debugger.paused_at.read_untracked().is_none() {
                        self.focus();
                    }
                }
                _ => lab.form.set(Form::Text),
            }
        });
        on_cleanup(move || {
            let selection = self.selection.try_get_untracked().flatten();
            if lab.form.try_get_untracked() == Some(Form::Text)
                && lab.spotlight.get_untracked().is_none()
            {
                lab.spotlight.set(selection.map(|it| it.head.offset));
            }
        });
    }

    pub fn focus(self) {
        self.viewport.get_untracked().iter().for_each(|it| _ = it.focus());
    }

    /// The selection, in terms of the picture as it is now.
    fn selected(self) -> Option<Selection> {
        let head = self.part.get_untracked()?.target;
        let anchor = self.selection.get_untracked().map(|it| it.anchor);
        Some(Selection {
            anchor: anchor
                .filter(|it| self.picture.read_untracked().part(it).is_some())
                .unwrap_or_else(|| head.clone()),
            head,
        })
    }

    pub fn select(self, head: Target, extends: bool) {
        let anchor =
            self.selected().filter(|_| extends).map_or_else(|| head.clone(), |it| it.anchor);
        self.selection.set(Some(Selection { anchor, head }));
        self.refusal.set(None);
    }

    pub fn go(self, direction: Direction, extends: bool) {
        let picture = self.picture.get_untracked();
        let next = self
            .selected()
            .map_or(picture.parts.first(), |it| picture.neighbour(&it.head, direction));
        next.into_iter().for_each(|part| self.select(part.target.clone(), extends));
    }

    /// Whether the commands were carried out.
    pub fn run(self, commands: &[Command]) -> bool {
        let Some(selection) = self.selected() else { return false };
        let outcome = flexplc_diagram::edit(
            &self.lab.text.get_untracked(),
            &self.library.get_untracked(),
            &selection,
            commands,
        );
        self.refusal.set(outcome.as_ref().err().copied());
        let Ok(outcome) = outcome else { return false };
        if !outcome.edit.is_empty() {
            self.lab.apply(&outcome.edit);
        }
        self.selection.set(Some(outcome.focus.into()));
        true
    }

    /// Runs a command that adds something, and asks for the first name that it needs.
    pub fn add(self, command: Command) -> bool {
        let is_done = self.run(&[command]);
        let Some(part) = self.part.get_untracked().filter(|_| is_done) else { return false };
        if part.target.role == Role::Block {
            let picture = self.picture.get_untracked();
            let blank = picture
                .next_blank(&part.target)
                .filter(|it| part.source.contains(&it.source.start));
            blank.into_iter().for_each(|blank| self.ask_name(blank));
        } else if part.text.contains(BLANK) {
            self.ask_name(&part);
        }
        true
    }

    pub fn ask_name(self, part: &Part) {
        let is_blank = part.text == BLANK || part.text == format!("{BLANK}(N)");
        self.select(part.target.clone(), false);
        self.typed.set(if is_blank { String::new() } else { part.text.clone() });
        self.prompt.set(Some(Prompt::Name(part.target.clone())));
    }

    /// What Enter and a double click do.
    pub fn open(self) {
        let Some(part) =
            self.part.get_untracked().filter(|_| self.prompt.read_untracked().is_none())
        else {
            return;
        };
        match part.target.role {
            _ if self.wiring.read_untracked().is_some() => self.finish_wire(),
            Role::Heading | Role::Code => self.lab.form.set(Form::Text),
            Role::Transition if part.text.is_empty() => self.lab.form.set(Form::Text),
            Role::End | Role::Junction => {}
            _ => self.ask_name(&part),
        }
    }

    pub fn finish_wire(self) {
        let (from, to) = (self.wiring.get_untracked(), self.selected());
        self.wiring.set(None);
        if let Some((from, to)) = from.zip(to) {
            self.selection.set(Some(from.into()));
            self.add(Command::Connect(to.head));
        }
    }

    pub fn copy(self) -> Option<String> {
        let text = flexplc_diagram::copy(
            &self.lab.text.get_untracked(),
            &self.library.get_untracked(),
            &self.selected()?,
        )?;
        self.copied.set_value(text.clone());
        Some(text)
    }

    pub fn change_zoom(self, is_closer: bool) {
        let now = self.zoom.get_untracked();
        let next = if is_closer {
            ZOOMS.into_iter().find(|it| *it > now)
        } else {
            ZOOMS.into_iter().rfind(|it| *it < now)
        };
        self.zoom.set(next.unwrap_or(now));
    }
}

fn placed_problems(lab: Lab, picture: &Picture) -> Vec<(Target, Problem)> {
    let (verdict, file) = (lab.verdict.read(), lab.file.read());
    let current = verdict.iter().filter(|verdict| verdict.files == *lab.files.read());
    let here = current.flat_map(|verdict| &verdict.problems).filter(|it| it.place.file == *file);
    here.filter_map(|it| Some((picture.part_for(it.place.range.start)?.target.clone(), it.clone())))
        .collect()
}

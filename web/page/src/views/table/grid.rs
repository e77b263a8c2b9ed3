//! The table's state, and how an entry becomes an edit.

use flexplc_messages::{Obstacle, Problem, Verdict};
use flexplc_syntax::edit::Edit;
use flexplc_syntax::edit::variables::{Cells, Column, Refusal, scopes};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::sheet::{self, FIELDS, Field, NAME, RowKey, Sheet, Spot};
use super::suggestions::Suggestions;
use crate::browser::Lab;

const NEW_VARIABLE_TYPE: &str = "BOOL";
const RENAME_ATTEMPTS: usize = 3;

/// The key of a message that says why.
type Reason = &'static str;

/// An entry that is in its cell, but not in the text.
struct Draft {
    row: RowKey,
    column: usize,
    entry: String,
    /// None while the compiler is being asked.
    reason: Option<Reason>,
}

#[derive(Default, PartialEq)]
pub struct Row {
    /// The blank row has none.
    pub name: Option<String>,
    pub entries: [String; FIELDS.len()],
    pub are_wrong: [bool; FIELDS.len()],
    /// Each is whether it is an error, and its words.
    pub notes: Vec<(bool, String)>,
}

#[derive(Clone, Copy)]
pub struct Grid {
    pub lab: Lab,
    pub sheet: Memo<Sheet>,
    problems: Memo<Vec<(RowKey, usize, Problem)>>,
    drafts: RwSignal<Vec<Draft>>,
    /// The cell that last had the keyboard.
    pub current: RwSignal<Option<Spot>>,
    /// The cell whose field holds typing that is not yet entered.
    pub typed: StoredValue<Option<Spot>>,
    /// Why a row was not moved or deleted.
    pub remark: RwSignal<Option<(RowKey, Reason)>>,
    pub suggestions: Suggestions,
}

impl Grid {
    pub fn new(lab: Lab) -> Self {
        let sheet = Memo::new(move |_| Sheet::of(&lab.text.read()));
        let problems = Memo::new(move |_| match &*lab.verdict.read() {
            Some(verdict) => sheet::problems(verdict, &lab.file.read()),
            None => Vec::new(),
        });
        Self {
            lab,
            sheet,
            problems,
            drafts: RwSignal::default(),
            current: RwSignal::default(),
            typed: StoredValue::default(),
            remark: RwSignal::default(),
            suggestions: Suggestions::new(lab, sheet),
        }
    }

    /// All that the row of `spot` shows.
    pub fn row(self, spot: Spot) -> Row {
        let (sheet, drafts, problems) =
            (self.sheet.read(), self.drafts.read(), self.problems.read());
        let key = sheet.key(spot);
        let mut row = Row {
            name: key.1.clone(),
            entries: std::array::from_fn(|column| sheet.value(Spot { column, ..spot })),
            ..Row::default()
        };
        for draft in drafts.iter().filter(|draft| draft.row == key) {
            row.entries[draft.column].clone_from(&draft.entry);
            row.are_wrong[draft.column] = draft.reason.is_some();
            row.notes.extend(draft.reason.map(|reason| (true, self.lab.say(reason))));
        }
        let remark = self.remark.get().filter(|(at, _)| *at == key);
        row.notes.extend(remark.map(|(_, reason)| (true, self.lab.say(reason))));
        for (_, column, problem) in problems.iter().filter(|(at, ..)| *at == key) {
            row.are_wrong[*column] |= problem.is_error;
            row.notes.push((problem.is_error, format!("{} — {}", problem.message, problem.help)));
        }
        row
    }

    fn hold(self, row: RowKey, column: usize, draft: Option<(&str, Option<Reason>)>) {
        self.drafts.maybe_update(|drafts| {
            let count = drafts.len();
            drafts.retain(|it| it.row != row || it.column != column);
            drafts.extend(draft.map(|(it, reason)| Draft {
                row,
                column,
                entry: it.into(),
                reason,
            }));
            draft.is_some() || drafts.len() != count
        });
    }

    /// Typing changes a field behind the view's back, so it is written anew once the key is done.
    fn settle(self, spot: Spot) {
        self.typed.set_value(None);
        spawn_local(async move {
            if let Some(field) = field(spot).filter(|_| !self.drafts.is_disposed()) {
                field.set_value(&untrack(|| self.row(spot)).entries[spot.column]);
            }
        });
    }

    /// Drops whatever was typed in a cell.
    pub fn revert(self, spot: Spot) {
        self.hold(self.sheet.read().key(spot), spot.column, None);
        self.settle(spot);
        self.focus(spot);
    }

    /// Gives the cell's new place, since a class moves its row; or nothing if the entry is refused.
    pub fn commit(self, spot: Spot, entry: &str) -> Option<Spot> {
        let key = self.sheet.read().key(spot);
        self.hold(key.clone(), spot.column, None);
        let is_same = entry.trim() == self.sheet.read().value(spot);
        let outcome = if is_same { Ok(spot) } else { self.enter(spot, entry.trim()) };
        if let Err(reason) = outcome {
            self.hold(key, spot.column, Some((entry, Some(reason))));
        }
        self.settle(spot);
        outcome.ok()
    }

    fn enter(self, spot: Spot, entry: &str) -> Result<Spot, Reason> {
        let text = self.lab.text.get();
        let namesake = self.sheet.read().find(spot, entry).filter(|_| spot.field() == NAME);
        if namesake.is_some_and(|other| other != spot) {
            return Err("table-taken");
        }
        let scope = scopes(&text).into_iter().nth(spot.section).ok_or("table-broken")?;
        let (edit, name) = match (spot.variable(&text), spot.field()) {
            (None, _) => {
                let cells = Cells::new(entry, scope.classes().remove(0), NEW_VARIABLE_TYPE);
                (scope.add(&cells), Some(entry.to_owned()))
            }
            (Some(variable), Field::Class) => {
                let mut classes = scope.classes().into_iter();
                let class = classes.find(|class| class.to_string().eq_ignore_ascii_case(entry));
                (
                    variable.set_class(&class.ok_or("table-not-a-class")?),
                    Some(variable.cells().name),
                )
            }
            (Some(variable), Field::Written(column)) => {
                let edit = variable.set(column, entry).map_err(reason)?;
                let name = variable.range(Column::Name).filter(|_| column == Column::Name);
                if name.is_some_and(|name| self.may_be_used(&text[name])) {
                    self.rename(spot, entry.to_owned());
                    return Ok(spot);
                }
                (Ok(edit), None)
            }
        };
        self.lab.apply(&edit.map_err(reason)?);
        Ok(name.and_then(|name| self.sheet.read().find(spot, &name)).unwrap_or(spot))
    }

    /// The compiler renames nothing while there are errors, and the error may well be a slip in
    /// this very name. One that is written nowhere else has no uses to miss.
    fn may_be_used(self, name: &str) -> bool {
        let (files, name) = (self.lab.files.read(), name.to_lowercase());
        let words = files.iter().flat_map(|file| {
            flexplc_syntax::tokens(&file.text).map(|token| &file.text[token.range])
        });
        let has_errors = |it: &Verdict| it.problems.iter().any(|it| it.is_error);
        words.filter(|word| word.to_lowercase() == name).count() > 1
            || !self.lab.verdict.read().as_ref().is_some_and(has_errors)
    }

    fn rename(self, spot: Spot, name: String) {
        let key = self.sheet.read().key(spot);
        self.hold(key.clone(), spot.column, Some((&name, None)));
        spawn_local(async move {
            let mut reason = "table-not-renamed";
            // A rename is dropped if the text changes meanwhile, as it does under a quick typist.
            for _ in 0..RENAME_ATTEMPTS {
                let Some(offset) = untrack(|| self.declared_at(&key)) else { break };
                if let Err(obstacle) = self.lab.rename(offset, name.clone()).await {
                    reason = reason_not_renamed(obstacle);
                    break;
                }
            }
            let is_left = untrack(|| self.declared_at(&key)).is_some();
            self.hold(key, spot.column, is_left.then_some((&*name, Some(reason))));
        });
    }

    /// Where a row's name is written, while the table is shown.
    fn declared_at(self, (section, name): &RowKey) -> Option<usize> {
        self.drafts.try_read()?;
        let variables = scopes(&self.lab.text.read()).get(*section)?.variables();
        let variable = variables.iter().find(|it| Some(&it.cells().name) == name.as_ref())?;
        Some(variable.range(Column::Name)?.start)
    }

    pub fn remove(self, spot: Spot) {
        let Some(variable) = spot.variable(&self.lab.text.get()) else { return };
        let key = self.sheet.read().key(spot);
        if self.attempt(spot, variable.remove()) {
            self.drafts.write().retain(|draft| draft.row != key);
        }
        let column = self.sheet.read().row(spot).map_or(0, |_| spot.column);
        self.focus(Spot { column, ..spot });
    }

    /// Moves a row down, or up if `step` is negative.
    pub fn shift(self, spot: Spot, step: isize) {
        let text = self.lab.text.get();
        let other = Spot { row: spot.row.wrapping_add_signed(step), ..spot };
        let pair = spot.variable(&text).zip(other.variable(&text));
        let has_moved = pair.is_some_and(|(this, other)| self.attempt(spot, this.swap(&other)));
        self.focus(if has_moved { other } else { spot });
    }

    fn attempt(self, spot: Spot, edit: Result<Edit, Refusal>) -> bool {
        let key = self.sheet.read().key(spot);
        self.remark.set(edit.as_ref().err().map(|&refusal| (key, reason(refusal))));
        edit.map(|edit| self.lab.apply(&edit)).is_ok()
    }

    /// Undoes or redoes, and keeps the keyboard in the table should its row go.
    pub fn travel(self, is_forward: bool) {
        let Some(editor) = self.lab.editor.get() else { return };
        if is_forward {
            editor.redo()
        } else {
            editor.undo()
        }
        if let Some(spot) = self.current.get() {
            let blank = Spot { row: self.sheet.read().rows(spot.section).len(), column: 0, ..spot };
            self.focus(if spot.row < blank.row { spot } else { blank });
        }
    }

    /// It waits for the rows to follow the text, which they do before the next key comes.
    pub fn focus(self, spot: Spot) {
        self.suggestions.close();
        spawn_local(async move {
            if let Some(field) = field(spot) {
                let _ = field.focus();
                field.select();
            }
        });
    }
}

pub fn field(spot: Spot) -> Option<HtmlInputElement> {
    document().get_element_by_id(&spot.id())?.dyn_into().ok()
}

fn reason(refusal: Refusal) -> Reason {
    match refusal {
        Refusal::Malformed(Column::Name) => "table-not-a-name",
        Refusal::Malformed(Column::Type) => "table-not-a-type",
        Refusal::Malformed(Column::Address) => "table-not-an-address",
        Refusal::Malformed(Column::Initial) => "table-not-a-value",
        Refusal::Malformed(Column::Comment) => "table-not-a-comment",
        Refusal::Broken => "table-broken",
        Refusal::OtherClass => "table-other-class",
    }
}

fn reason_not_renamed(obstacle: Obstacle) -> Reason {
    match obstacle {
        Obstacle::NotAName => "rename-not-a-name",
        Obstacle::HasErrors => "rename-has-errors",
        Obstacle::Clash => "rename-clash",
        Obstacle::NotDeclaredHere => "table-not-renamed",
    }
}

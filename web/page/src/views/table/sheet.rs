//! What the table shows, as plain data.

use flexplc_messages::{Problem, Verdict};
use flexplc_syntax::edit::variables::{Cells, Class, Column, Scope, Variable, scopes};

/// A column of the table. The class is chosen, where the others are written in the declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Class,
    Written(Column),
}

pub const NAME: Field = Field::Written(Column::Name);
pub const TYPE: Field = Field::Written(Column::Type);

/// Each with the key of its heading.
pub const FIELDS: [(Field, &str); 6] = [
    (NAME, "table-name"),
    (Field::Class, "table-class"),
    (TYPE, "table-type"),
    (Field::Written(Column::Address), "table-address"),
    (Field::Written(Column::Initial), "table-initial"),
    (Field::Written(Column::Comment), "table-comment"),
];

/// A cell. Each section ends in a blank row, whose one cell takes the name of a new variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Spot {
    pub section: usize,
    pub row: usize,
    pub column: usize,
}

/// A row, wherever it moves: its section and its name, which the blank row lacks.
pub type RowKey = (usize, Option<String>);

#[derive(PartialEq)]
pub struct Section {
    /// The file's own globals have none.
    pub title: Option<String>,
    pub classes: Vec<Class>,
    pub rows: Vec<Cells>,
}

#[derive(PartialEq)]
pub struct Sheet(pub Vec<Section>);

impl Spot {
    pub fn field(self) -> Field {
        FIELDS[self.column].0
    }

    pub fn id(self) -> String {
        format!("cell-{}-{}-{}", self.section, self.row, self.column)
    }

    pub fn variable(self, text: &str) -> Option<Variable> {
        scopes(text).get(self.section)?.variables().into_iter().nth(self.row)
    }

    /// The cell that shows `offset` of `text`.
    pub fn at(text: &str, offset: usize) -> Option<Self> {
        scopes(text).iter().enumerate().find_map(|(section, scope)| {
            let variables = scope.variables();
            let row = variables.iter().position(|variable| variable.covers(offset))?;
            Some(Self { section, row, column: column_at(&variables[row], offset) })
        })
    }
}

fn column_at(variable: &Variable, offset: usize) -> usize {
    let holds = |&(field, _): &(Field, _)| match field {
        Field::Written(column) => variable.range(column).is_some_and(|it| it.contains(&offset)),
        Field::Class => false,
    };
    FIELDS.iter().position(holds).unwrap_or(0)
}

impl Sheet {
    pub fn of(text: &str) -> Self {
        let section = |scope: &Scope| Section {
            title: scope.name().map(|name| format!("{} {name}", scope.keyword().text())),
            classes: scope.classes(),
            rows: scope.variables().iter().map(Variable::cells).collect(),
        };
        Self(scopes(text).iter().map(section).collect())
    }

    pub fn rows(&self, section: usize) -> &[Cells] {
        self.0.get(section).map_or(&[], |section| &section.rows)
    }

    pub fn row(&self, spot: Spot) -> Option<&Cells> {
        self.rows(spot.section).get(spot.row)
    }

    pub fn key(&self, spot: Spot) -> RowKey {
        (spot.section, self.row(spot).map(|row| row.name.clone()))
    }

    pub fn value(&self, spot: Spot) -> String {
        self.row(spot).map_or_else(String::new, |row| match spot.field() {
            Field::Class => row.class.to_string(),
            Field::Written(column) => row[column].clone(),
        })
    }

    /// The same column in the row of the variable `name`.
    pub fn find(&self, spot: Spot, name: &str) -> Option<Spot> {
        let mut names = self.rows(spot.section).iter().map(|row| row.name.to_lowercase());
        Some(Spot { row: names.position(|known| known == name.to_lowercase())?, ..spot })
    }

    /// The cell before or after `spot`, in reading order.
    pub fn beside(&self, spot: Spot, step: isize) -> Option<Spot> {
        let last = |spot| if self.row(spot).is_some() { FIELDS.len() - 1 } else { 0 };
        match spot.column.checked_add_signed(step).filter(|&column| column <= last(spot)) {
            Some(column) => Some(Spot { column, ..spot }),
            None => {
                let next = self.below(spot, step)?;
                Some(Spot { column: if step < 0 { last(next) } else { 0 }, ..next })
            }
        }
    }

    /// The cell one row down, or up if `step` is negative.
    pub fn below(&self, spot: Spot, step: isize) -> Option<Spot> {
        let blank = |section| self.rows(section).len();
        let next = match spot.row.checked_add_signed(step).filter(|&row| row <= blank(spot.section))
        {
            Some(row) => Spot { row, ..spot },
            None => {
                let section =
                    spot.section.checked_add_signed(step).filter(|&it| it < self.0.len())?;
                Spot { section, row: if step < 0 { blank(section) } else { 0 }, ..spot }
            }
        };
        Some(Spot { column: self.row(next).map_or(0, |_| next.column), ..next })
    }
}

/// The problems of `file` that lie in a declaration, each with its row and column.
pub fn problems(verdict: &Verdict, file: &str) -> Vec<(RowKey, usize, Problem)> {
    let text = verdict.files.iter().find(|it| it.name == file).map_or("", |it| &it.text);
    let mut found = Vec::new();
    for (section, scope) in scopes(text).iter().enumerate() {
        for variable in scope.variables() {
            for problem in verdict.problems.iter().filter(|it| it.place.file == file) {
                let offset = problem.place.range.start;
                if variable.covers(offset) {
                    let key = (section, Some(variable.cells().name));
                    found.push((key, column_at(&variable, offset), problem.clone()));
                }
            }
        }
    }
    found
}

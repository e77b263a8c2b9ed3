//! Declares what ISaGRAF's generated code uses. The code itself is Structured Text, and is checked
//! like any other body; its declarations are written here, as a file that nobody sees.

mod inference;

use std::{
    collections::{HashMap, HashSet},
    fmt::Write,
};

use flexplc_engine::{Address, Area, Location, Name, Size};
use flexplc_syntax::{
    Dialect, Parse, is_name,
    isagraf::{Attribute, Kind, Symbol, Symbols, has_code},
};

use self::inference::{Chart, Survey};
use crate::{
    Diagnostic, Signal,
    diagnostics::Problem,
    queries::{self, Project, SourceFile},
};

/// What a [`Location`] in the declarations calls them.
pub(crate) const FILE: &str = "<isagraf>";

const TYPES: &str = "TYPE
    isagraf_step : STRUCT X : BOOL; T : TIME; END_STRUCT;
    isagraf_chart : STRUCT S : DINT; Q : DINT; END_STRUCT;
END_TYPE\n";

#[derive(PartialEq, Eq)]
pub(crate) struct Generated {
    pub parse: Parse,
    /// Each file of code, and the key of the program that it is the body of.
    pub programs: Vec<(SourceFile, String)>,
    /// The charts that no other starts.
    pub main_charts: Vec<String>,
    /// The paths of the steps.
    pub steps: Vec<String>,
    pub diagnostics: Vec<Diagnostic>,
    /// From which offset on the declarations come from which place in the project.
    sources: Vec<(usize, Location)>,
}

impl Generated {
    /// The place in the project to blame for a problem in the declarations.
    pub fn source_of(&self, offset: usize) -> Option<&Location> {
        let earlier = self.sources.iter().take_while(|(start, _)| *start <= offset);
        earlier.last().or(self.sources.first()).map(|(_, location)| location)
    }
}

#[derive(Default)]
struct Writer<'a> {
    signals: &'a [Signal],
    text: String,
    sources: Vec<(usize, Location)>,
    diagnostics: Vec<Diagnostic>,
    /// The keys of the globals.
    declared: HashSet<String>,
    /// How many lines of each kind have been given out.
    lines: HashMap<(Area, Size), u32>,
    /// The addresses of the signals that the code uses by their own names.
    reserved: HashSet<&'a Address>,
}

#[salsa::tracked]
pub(crate) fn generated(db: &dyn salsa::Database, project: Project) -> Generated {
    let files =
        project.files(db).iter().filter(|file| *queries::dialect(db, **file) == Dialect::Isagraf);
    let files = Vec::from_iter(files.copied());
    let symbols =
        Vec::from_iter(files.iter().map(|file| (file.name(db), Symbols::read(file.text(db)))));
    let listed = || symbols.iter().flat_map(|(_, symbols)| &symbols.list);
    let code = Vec::from_iter(files.iter().copied().filter(|file| has_code(file.text(db))));
    let trees = code.iter().map(|file| (file.name(db).clone(), queries::parse(db, *file).syntax()));
    let survey = Survey::new(trees, listed(), project.signals(db));

    let mut writer = Writer { signals: project.signals(db), ..Writer::default() };
    writer.text.extend((!files.is_empty()).then_some(TYPES));
    let mut main_charts = Vec::new();
    for Chart { name, location, is_defined, is_child } in survey.charts.values() {
        let is_main = *is_defined && !is_child;
        let start = if is_main { " := (Q := 1)" } else { "" };
        writer.declare(name, &format!(": isagraf_chart{start}"), location);
        main_charts.extend(is_main.then(|| name.clone()));
    }
    for (file, Symbols { list, unread }) in &symbols {
        let locate = |range: &std::ops::Range<usize>| Location {
            file: (*file).clone(),
            range: range.clone(),
        };
        let unread =
            unread.iter().map(|range| Diagnostic::at(locate(range), Problem::bad_record()));
        writer.diagnostics.extend(unread);
        for symbol in list.iter().filter(|symbol| !survey.is_generators_own(&symbol.name)) {
            writer.symbol(symbol, &locate(&symbol.range));
        }
    }
    writer.inferred(&survey, listed().next().is_some());

    let (mut programs, mut steps) = (Vec::new(), Vec::new());
    for (position, (file, unit)) in code.into_iter().zip(&survey.units).enumerate() {
        let name =
            unit.chart.as_ref().map_or(format!("code_{}", position + 1), |it| format!("{it}_code"));
        writer
            .sources
            .push((writer.text.len(), Location { file: file.name(db).clone(), range: 0..0 }));
        let locals =
            String::from_iter(unit.locals.values().map(|(name, ty)| format!("{name} : {ty}; ")));
        _ = writeln!(writer.text, "PROGRAM {name} VAR {locals}END_VAR END_PROGRAM");
        let own = unit.locals.values().filter(|(_, ty)| *ty == inference::STEP);
        steps.extend(own.map(|(step, _)| format!("{name}.{step}")));
        programs.push((file, Name::key_of(&name)));
    }
    let Writer { text, sources, diagnostics, .. } = writer;
    Generated {
        parse: flexplc_syntax::parse(&text),
        programs,
        main_charts,
        steps,
        diagnostics,
        sources,
    }
}

impl<'a> Writer<'a> {
    /// `rest` is what follows the name in its declaration.
    fn declare(&mut self, name: &str, rest: &str, source: &Location) {
        if !is_name(name) {
            return self.diagnostics.push(Diagnostic::at(source.clone(), Problem::bad_record()));
        }
        self.declared.insert(Name::key_of(name));
        self.sources.push((self.text.len(), source.clone()));
        _ = writeln!(self.text, "VAR_GLOBAL {name} {rest}; END_VAR");
    }

    /// The next free line of the card, if the variable needs one.
    fn line(&mut self, kind: Kind, attribute: Attribute) -> Option<Address> {
        let area = match attribute {
            Attribute::Input => Area::Input,
            Attribute::Output => Area::Output,
            Attribute::Internal => return None,
        };
        let size = match kind {
            Kind::Boolean => Size::Bit,
            Kind::Integer | Kind::Real => Size::Double,
            Kind::Timer | Kind::Message => return None,
        };
        let next = self.lines.entry((area, size)).or_default();
        let parts =
            |line| if size == Size::Bit { vec![line / 8, line % 8] } else { vec![line * 4] };
        let mut lines = (*next..).map(|line| (line, Address { area, size, parts: parts(line) }));
        let (line, address) = lines.find(|(_, address)| !self.reserved.contains(address))?;
        *next = line + 1;
        Some(address)
    }

    fn variable(&mut self, name: &str, kind: Kind, line: Option<&Address>, source: &Location) {
        let ty = match kind {
            Kind::Boolean => "BOOL",
            Kind::Integer => "DINT",
            Kind::Real => "REAL",
            Kind::Timer => "TIME",
            Kind::Message => "STRING",
        };
        let place = line.map(|address| format!("AT {address} ")).unwrap_or_default();
        self.declare(name, &format!("{place}: {ty}"), source);
    }

    fn signal(&self, name: &str) -> Option<&'a Signal> {
        self.signals.iter().find(|signal| Name::from(name).is(&signal.name))
    }

    fn symbol(&mut self, Symbol { name, kind, attribute, .. }: &Symbol, source: &Location) {
        let line = self.line(*kind, *attribute);
        match (self.signal(name), &line) {
            // A card has no analogue lines, so a machine's number is found by its name.
            (Some(signal), Some(line))
                if line.size != Size::Bit && signal.address.size != Size::Bit =>
            {
                return;
            }
            (Some(signal), Some(line)) if signal.address != *line => {
                let problem = Problem::other_line(name, line, &signal.address);
                self.diagnostics.push(Diagnostic::at(source.clone(), problem));
            }
            _ => {}
        }
        self.variable(name, *kind, line.as_ref(), source);
    }

    /// Declares what the code uses and no symbol names.
    fn inferred(&mut self, survey: &Survey, has_symbols: bool) {
        let mut unlisted = Vec::from_iter(
            survey.variables.iter().filter(|(key, _)| !self.declared.contains(*key)),
        );
        tiny_sort::stable::sort_by_key(&mut unlisted, |(key, _)| natural(key));
        self.reserved =
            unlisted.iter().filter_map(|(key, _)| Some(&self.signal(key)?.address)).collect();
        for (key, variable) in unlisted {
            if self.signal(key).is_some() {
                continue;
            }
            let attribute = if has_symbols { Attribute::Internal } else { variable.attribute() };
            if has_symbols {
                let meant = flexplc_syntax::closest(&variable.name, &survey.listed);
                let problem = Problem::not_in_symbols(&variable.name).suggesting(meant);
                self.diagnostics.push(Diagnostic::at(variable.location.clone(), problem));
            }
            let kind = survey.kind_of(key);
            let line = self.line(kind, attribute);
            self.variable(&variable.name, kind, line.as_ref(), &variable.location);
        }
    }
}

/// A key by which `IX1_2` sorts before `IX1_10`.
fn natural(name: &str) -> Vec<(usize, String)> {
    let characters = Vec::from_iter(name.chars());
    let runs = characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, String::from_iter(run)))
        .collect()
}

//! What the words of a statement list stand for: blocks, local variables and symbols.

use std::{
    collections::{BTreeMap, HashSet},
    sync::Arc,
};

use flexplc_engine::{self as engine, Elementary, Location, Name, Size, ir::Storage};
use flexplc_syntax::{
    closest,
    s7::{
        Address, Area, Block, BlockKind, Constant, Flaw, Listing, Local, Symbol, Word, mnemonics,
    },
};
use indexmap::IndexMap;

use super::{
    extent::{Extent, spelling},
    layout::terminal,
};
use crate::{Diagnostic, declarations::Declarations, diagnostics::Problem};

/// The names that Micro/WIN gives every project.
const SYSTEM_SYMBOLS: [(&str, &str); 13] = [
    ("Always_On", "SM0.0"),
    ("First_Scan_On", "SM0.1"),
    ("RUN_Power_Up", "SM0.3"),
    ("Clock_60s", "SM0.4"),
    ("Clock_1s", "SM0.5"),
    ("Clock_Scan", "SM0.6"),
    ("Mode_Switch", "SM0.7"),
    ("Result_0", "SM1.0"),
    ("Overflow_Illegal", "SM1.1"),
    ("Neg_Result", "SM1.2"),
    ("Divide_By_0", "SM1.3"),
    ("Time_0_Intrvl", "SMB34"),
    ("Time_1_Intrvl", "SMB35"),
];

pub(super) struct Names<'a> {
    pub files: Vec<(Arc<str>, &'a Listing)>,
    pub routines: Vec<Routine<'a>>,
    /// By key.
    pub symbols: IndexMap<String, &'a Symbol>,
    /// The flag that `STOP` sets, if the program has that instruction.
    pub stop: Option<Name>,
    pub diagnostics: Vec<Diagnostic>,
    declarations: &'a Declarations,
    signals: BTreeMap<engine::Address, (&'a Name, Elementary)>,
    labels: BTreeMap<Extent, String>,
    /// The keys of the names that have been given to routines.
    given: HashSet<String>,
}

pub(super) struct Routine<'a> {
    pub file: Arc<str>,
    pub block: &'a Block,
    /// That of its record, and of the one instance of that.
    pub name: Name,
    /// In the order of a call.
    pub locals: Vec<(&'a Local, Address, Elementary)>,
}

impl<'a> Names<'a> {
    pub fn new(files: Vec<(Arc<str>, &'a Listing)>, declarations: &'a Declarations) -> Self {
        let signals = declarations.globals().filter_map(|global| {
            let Storage::Located(address) = &global.storage else { return None };
            let ty = global.ty.as_ref().ok()?.scalar()?;
            (ty.bits() == address.default_type().bits())
                .then(|| (address.clone(), (&global.name, ty)))
        });
        let mut names = Self {
            files: files.clone(),
            routines: Vec::new(),
            symbols: IndexMap::new(),
            stop: None,
            diagnostics: Vec::new(),
            declarations,
            signals: signals.collect(),
            labels: BTreeMap::new(),
            given: HashSet::new(),
        };
        for (file, listing) in files {
            listing
                .flaws
                .iter()
                .for_each(|(word, flaw)| names.report(&file, word, problem_of(word, flaw)));
            listing.blocks.iter().for_each(|block| names.add_routine(&file, block));
            listing.symbols.iter().for_each(|symbol| names.add_symbol(&file, symbol));
        }
        names.labels = names.named().map(|(name, extent)| (extent, name)).collect();
        let mut instructions = names.routines.iter().flat_map(|it| &it.block.instructions);
        if instructions.any(|instruction| instruction.mnemonic.text == "STOP") {
            names.stop = Some(names.give("CPU_STOP"));
        }
        names
    }

    fn report(&mut self, file: &Arc<str>, word: &Word, problem: Problem) {
        let location = Location { file: file.clone(), range: word.range.clone() };
        self.diagnostics.push(Diagnostic::at(location, problem));
    }

    fn add_routine(&mut self, file: &Arc<str>, block: &'a Block) {
        let is_same = |other: &Routine<'_>| {
            let is_numbered_alike = block.number.is_some() && other.block.number == block.number;
            other.block.kind == block.kind
                && (block.kind == BlockKind::Main
                    || is_numbered_alike
                    || other.name.is(&block.name.text))
        };
        if self.routines.iter().any(is_same) {
            let number = if block.kind == BlockKind::Main { Some(1) } else { block.number };
            let name = number
                .map_or(block.name.text.clone(), |it| format!("{}{it}", block.kind.letters()));
            self.report(file, &block.name, Problem::duplicate_block(name));
        }
        let (name, locals) = (self.give(&block.name.text), self.locals(file, block));
        self.routines.push(Routine { file: file.clone(), block, name, locals });
    }

    /// Bits in a row share a byte, and nothing is aligned.
    fn locals(
        &mut self,
        file: &Arc<str>,
        block: &'a Block,
    ) -> Vec<(&'a Local, Address, Elementary)> {
        let mut declared = Vec::from_iter(&block.locals);
        tiny_sort::stable::sort_by_key(&mut declared, |local| local.role);
        let (mut locals, mut keys, mut next) = (Vec::new(), HashSet::new(), 0u32);
        for local in declared {
            let Some(ty) = type_called(&local.ty.text) else {
                self.report(file, &local.ty, Problem::bad_declaration(&local.ty.text));
                continue;
            };
            let start = if ty == Elementary::Bool { next } else { next.next_multiple_of(8) };
            next = start + ty.bits();
            let address = Address {
                area: Area::Local,
                number: start / 8,
                bit: start % 8,
                width: Some(ty.bits()),
            };
            if !address.exists() {
                self.report(file, &local.name, no_such_address(address));
                break;
            }
            if !local.name.text.is_empty() && !keys.insert(Name::key_of(local.name.bare())) {
                self.report(file, &local.name, Problem::duplicate_name(&local.name.text));
            }
            locals.push((local, address, ty));
        }
        locals
    }

    /// A printout repeats a symbol under each network that uses it.
    fn add_symbol(&mut self, file: &Arc<str>, symbol: &'a Symbol) {
        let first = *self.symbols.entry(Name::key_of(symbol.name.bare())).or_insert(symbol);
        if !first.meaning.bare().eq_ignore_ascii_case(symbol.meaning.bare()) {
            self.report(file, &symbol.name, Problem::duplicate_name(symbol.name.bare()));
        }
        if let Some(address) = Address::parse(symbol.meaning.bare()).filter(|it| !it.exists()) {
            self.report(file, &symbol.meaning, no_such_address(address));
        }
    }

    fn give(&mut self, wanted: &str) -> Name {
        let name = self.free(wanted, &mut HashSet::new());
        self.given.insert(name.key());
        name
    }

    /// `wanted`, or failing that a name like it, which nothing in the project has. It joins `taken`.
    pub fn free(&self, wanted: &str, taken: &mut HashSet<String>) -> Name {
        let is_declared = |key: &str| {
            let meaning = self.declarations.meaning(key);
            meaning.global.is_some() || meaning.definition.is_some() || meaning.instance.is_some()
        };
        let mut name = Name::from(wanted);
        for number in 2.. {
            let key = name.key();
            if !is_declared(&key) && !self.given.contains(&key) && taken.insert(key) {
                break;
            }
            name = format!("{wanted}_{number}").into();
        }
        name
    }

    /// A line that could not be read may have been meant to load the stack.
    pub fn has_unread_lines(&self) -> bool {
        self.files.iter().any(|(_, listing)| !listing.flaws.is_empty())
    }

    pub fn main(&self) -> Option<usize> {
        self.routines.iter().position(|routine| routine.block.kind == BlockKind::Main)
    }

    /// The routine that `word` names, by its name, a symbol, `SBR2` or just `2`.
    pub fn routine(&self, kind: BlockKind, word: &Word) -> Option<usize> {
        let name = word.bare().split(':').next().unwrap_or_default();
        let symbol = self.symbols.get(&Name::key_of(name)).map(|symbol| symbol.meaning.bare());
        let identifier = symbol.or(word.bare().rsplit(':').next()).unwrap_or_default();
        let number = BlockKind::of_identifier(identifier).filter(|it| it.0 == kind).map(|it| it.1);
        let number = number.or(identifier.parse().ok());
        let find = |is_it: &dyn Fn(&Block) -> bool| {
            self.routines.iter().position(|it| it.block.kind == kind && is_it(it.block))
        };
        find(&|block| Name::key_of(&block.name.text) == Name::key_of(name))
            .or_else(|| find(&|block| number.is_some() && block.number == number))
    }

    pub fn constant(&self, word: &Word) -> Option<Constant> {
        let symbol = self.symbols.get(&Name::key_of(word.bare()));
        Constant::parse(&word.text).or_else(|| Constant::parse(symbol?.meaning.bare()))
    }

    /// The address that `word` names in a routine. A printout writes both, as in `start:I0.0`.
    pub fn address(&self, word: &Word, routine: usize) -> Option<Address> {
        let (name, key) = (word.bare(), Name::key_of(word.bare()));
        let mut locals = self.routines.get(routine).into_iter().flat_map(|it| &it.locals);
        if let Some((_, address, _)) = locals.find(|(it, ..)| Name::key_of(it.name.bare()) == key) {
            return Some(*address);
        }
        let system = SYSTEM_SYMBOLS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        let meaning = self.symbols.get(&key).map(|it| it.meaning.bare()).or(system.map(|it| it.1));
        Address::parse(meaning.or(name.rsplit(':').next())?).or_else(|| {
            let mut signals = self.signals.iter();
            from_terminal(signals.find(|(_, (known, _))| known.is(name))?.0)
        })
    }

    /// Every name that a routine may use for an address or a constant.
    pub fn visible(&self, routine: usize) -> impl Iterator<Item = &str> {
        let locals = self.routines.get(routine).into_iter().flat_map(|it| &it.locals);
        let signals = self.signals.iter().filter(|(address, _)| from_terminal(address).is_some());
        let own = locals.map(|(local, ..)| local.name.bare());
        let symbols = self.symbols.values().map(|symbol| symbol.name.bare());
        own.chain(symbols).chain(signals.map(|(_, (name, _))| &***name))
    }

    /// The symbols of addresses, and each routine's variables after its name and a dot.
    pub fn named(&self) -> impl Iterator<Item = (String, Extent)> {
        let symbols = self.symbols.values().filter_map(|symbol| {
            let address = Address::parse(symbol.meaning.bare()).filter(|it| it.exists())?;
            Some((symbol.name.bare().to_owned(), Extent::whole(address, self.main()?)))
        });
        let locals = self.routines.iter().enumerate().flat_map(|(index, routine)| {
            let named = routine.locals.iter().filter(|(local, ..)| !local.name.text.is_empty());
            named.map(move |(local, address, _)| {
                (format!("{}.{}", routine.name, local.name.bare()), Extent::whole(*address, index))
            })
        });
        symbols.chain(locals)
    }

    pub fn symbol_of(&self, extent: Extent) -> Option<&str> {
        self.labels.get(&extent).map(String::as_str)
    }

    /// Its symbol, or else its address.
    pub fn label(&self, extent: Extent) -> String {
        match (self.symbol_of(extent), extent.address()) {
            (Some(symbol), _) => symbol.to_owned(),
            (None, (Address { area, number, width: None, .. }, _)) if extent.bits == 1 => {
                self.label(Extent::pair(area, number)[0]) + ".Q"
            }
            (None, (address, Some(routine))) => {
                format!("{}.{}", self.routines[routine].name, spelling(address))
            }
            (None, (address, None)) => spelling(address),
        }
    }

    /// The global that is declared at exactly this input or output.
    pub fn signal(&self, extent: Extent) -> Option<(&'a Name, Elementary)> {
        self.signals.get(&terminal(extent)?).copied()
    }

    /// The inputs and outputs at which globals are declared.
    pub fn wired(&self) -> impl Iterator<Item = Extent> {
        self.signals.keys().filter_map(from_terminal).map(|address| Extent::whole(address, 0))
    }
}

fn from_terminal(address: &engine::Address) -> Option<Address> {
    let area = match (address.area, address.size) {
        (engine::Area::Memory, _) | (_, Size::Long) => return None,
        (engine::Area::Input, Size::Word) => Area::AnalogueInput,
        (engine::Area::Output, Size::Word) => Area::AnalogueOutput,
        (engine::Area::Input, _) => Area::Input,
        (engine::Area::Output, _) => Area::Output,
    };
    let (number, bit) = match (address.size, address.parts.as_slice()) {
        (Size::Bit, &[number, bit]) => (number, bit),
        (Size::Byte | Size::Word | Size::Double, &[number]) => (number, 0),
        _ => return None,
    };
    Some(Address { area, number, bit, width: Some(address.default_type().bits()) })
        .filter(|it| it.exists())
}

fn type_called(name: &str) -> Option<Elementary> {
    Some(match &*name.to_ascii_uppercase() {
        "BOOL" => Elementary::Bool,
        "BYTE" | "CHAR" => Elementary::Byte,
        "WORD" | "INT" => Elementary::Int,
        // A string is passed as its address.
        "DWORD" | "DINT" | "STRING" => Elementary::DInt,
        "REAL" => Elementary::Real,
        _ => return None,
    })
}

pub(super) fn no_such_address(address: Address) -> Problem {
    let Address { area, width, .. } = address;
    let width = if area.is_analogue() { Some(16) } else { width };
    let last = area.count() - width.unwrap_or(1).div_ceil(8);
    let [first, last] =
        [(0, 0), (last, 7)].map(|(number, bit)| spelling(Address { area, number, bit, width }));
    Problem::no_such_address(spelling(address), first, last)
}

fn problem_of(word: &Word, flaw: &Flaw) -> Problem {
    match flaw {
        Flaw::UnknownInstruction => {
            Problem::unknown_instruction(&word.text).suggesting(meant(&word.text))
        }
        Flaw::Unclosed(closer) => Problem::unclosed(&word.text, closer),
        Flaw::Unmatched => Problem::unmatched(&word.text),
        Flaw::Declaration => Problem::bad_declaration(&word.text),
    }
}

/// The instruction for a word of IEC's list, for the name of a ladder's box, or for a slip.
fn meant(word: &str) -> Option<&'static str> {
    const FOREIGN: &str = "AND:A ANDN:AN OR:O ORN:ON ST:= OUT:= SET:S RESET:R SCR:LSCR ADD_I:+I \
        SUB_I:-I MUL_I:*I DIV_I:/I ADD_DI:+D SUB_DI:-D MUL_DI:*D DIV_DI:/D ADD_R:+R SUB_R:-R \
        MUL_R:*R DIV_R:/R MOV_DW:MOVD I_B:ITB B_I:BTI I_DI:ITD DI_I:DTI DI_R:DTR";
    let mut pairs = FOREIGN.split(' ').filter_map(|pair| pair.split_once(':'));
    let foreign = pairs.find(|(foreign, _)| foreign.eq_ignore_ascii_case(word)).map(|(_, own)| own);
    foreign.or_else(|| closest(word, mnemonics()).filter(|own| !own.eq_ignore_ascii_case(word)))
}

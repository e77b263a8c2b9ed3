//! Blocks, headings and instructions.

use std::ops::Range;

use super::{
    Address, Block, BlockKind, Constant, Flaw, Instruction, Listing, Local, Role, Symbol, Word,
    line::Line, operands_of,
};
use crate::Highlight;

pub(super) struct Reader {
    pub listing: Listing,
    pub zone: Zone,
    /// Rows among the code that are symbols only if something uses them.
    pub doubtful: Vec<Symbol>,
    /// The keyword of the block that awaits its end.
    opener: Option<Word>,
    /// Whether instructions go to the last block.
    is_open: bool,
    starts_network: bool,
}

/// What the lines so far lead one to expect.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Zone {
    Outside,
    /// The comments of a block, which may be any text.
    Title,
    Variables(Role),
    Code,
    Symbols,
    Data,
}

pub(super) fn kind_opened_by(word: &str) -> Option<BlockKind> {
    match &*word.to_ascii_uppercase() {
        "ORGANIZATION_BLOCK" => Some(BlockKind::Main),
        "SUBROUTINE_BLOCK" => Some(BlockKind::Subroutine),
        "INTERRUPT_BLOCK" => Some(BlockKind::Interrupt),
        _ => None,
    }
}

impl Listing {
    pub fn read(text: &str) -> Self {
        let mut reader = Reader {
            listing: Self::default(),
            zone: Zone::Outside,
            doubtful: Vec::new(),
            opener: None,
            is_open: false,
            starts_network: false,
        };
        let mut at = 0;
        while at < text.len() {
            let end = text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length);
            let (line, comment) = Line::new(&text[at..end], at);
            reader.line(line);
            let start = end - comment.len();
            let closer = comment.starts_with("(*").then(|| text[start..].find("*)"));
            let (end, next) = match closer {
                Some(Some(length)) => (start + length + 2, start + length + 2),
                Some(None) => {
                    let opener = Word { text: "(*".to_owned(), range: start..start + 2 };
                    reader.flaw(opener, Flaw::Unclosed("*)".to_owned()));
                    (text.len(), text.len())
                }
                None => (end, end + 1),
            };
            reader.colour(start..end, Highlight::Comment);
            at = next;
        }
        reader.abandon_block();
        reader.settle_doubts();
        tiny_sort::stable::sort_by_key(&mut reader.listing.colours, |(range, _)| range.start);
        reader.listing
    }
}

impl Reader {
    pub fn colour(&mut self, range: Range<usize>, highlight: Highlight) {
        self.listing.colours.extend((!range.is_empty()).then_some((range, highlight)));
    }

    pub fn flaw(&mut self, word: Word, flaw: Flaw) {
        self.listing.flaws.push((word, flaw));
    }

    fn line(&mut self, mut line: Line<'_>) {
        if line.is_empty() || self.structure(line) || self.data(line) {
            return;
        }
        // A printed listing may number its lines.
        if line.peek().trim_end_matches(['.', ':']).parse::<u32>().is_ok() {
            self.colour(line.word().0.range, Highlight::Comment);
        }
        if let Some(heading) = line.heading() {
            self.heading(heading, line);
        } else if let Zone::Variables(role) = self.zone {
            self.local(role, line);
        } else if self.zone == Zone::Title && line.mnemonic().is_none() {
            self.colour(line.range(), Highlight::Comment);
        } else if !self.symbol(line) {
            self.instructions(line);
        }
    }

    /// Reads a line that opens or closes something, if this is one.
    fn structure(&mut self, line: Line<'_>) -> bool {
        let mut rest = line;
        let (word, _) = rest.word();
        let (keyword, range) = (word.text.to_ascii_uppercase(), word.range.clone());
        if let Some(kind) = kind_opened_by(&keyword) {
            self.header(kind, word, rest);
            self.colour(range, Highlight::Keyword);
            return true;
        }
        // Older listings have `SBR 0` or `INT 1`, and no end.
        if let Some((kind, number)) =
            BlockKind::of_identifier(line.text().trim_end_matches([':', ' ']))
        {
            self.open(kind, Some(number), None, line.range());
            self.colour(line.range(), Highlight::Keyword);
            return true;
        }
        if keyword == "TITLE" || keyword.starts_with("TITLE=") {
            self.zone = Zone::Title;
            self.colour(line.range(), Highlight::Comment);
            return true;
        }
        self.zone = match &*keyword {
            _ if keyword.strip_prefix("END_").and_then(kind_opened_by).is_some() => {
                if self.opener.take().is_none() {
                    self.flaw(word, Flaw::Unmatched);
                }
                self.is_open = false;
                Zone::Outside
            }
            _ if keyword.starts_with("DATA_BLOCK") => Zone::Data,
            _ if keyword.starts_with("END_DATA_BLOCK") => Zone::Outside,
            _ if !rest.is_empty() => return false,
            "VAR_INPUT" => Zone::Variables(Role::Input),
            "VAR_IN_OUT" | "VAR_INOUT" => Zone::Variables(Role::InOut),
            "VAR_OUTPUT" => Zone::Variables(Role::Output),
            "VAR" | "VAR_TEMP" => Zone::Variables(Role::Temporary),
            "BEGIN" if self.zone == Zone::Data => Zone::Data,
            "BEGIN" | "END_VAR" => Zone::Code,
            _ => return false,
        };
        self.colour(range, Highlight::Keyword);
        true
    }

    /// `SUBROUTINE_BLOCK scale:SBR0`, where the name or the number may be left out.
    fn header(&mut self, kind: BlockKind, opener: Word, line: Line<'_>) {
        let (name, identifier) = line.text().rsplit_once(':').unwrap_or((line.text(), line.text()));
        let number = BlockKind::of_identifier(identifier.trim()).map(|(_, number)| number);
        let name = Some(name.trim().trim_matches('"')).filter(|name| !name.is_empty());
        let range = if line.is_empty() { opener.range.clone() } else { line.range() };
        self.open(kind, number, name, range);
        self.opener = Some(opener);
    }

    fn open(
        &mut self,
        kind: BlockKind,
        number: Option<u32>,
        name: Option<&str>,
        range: Range<usize>,
    ) {
        self.abandon_block();
        let text = match (name, kind) {
            (Some(name), _) => name.to_owned(),
            (None, BlockKind::Main) => "MAIN".to_owned(),
            (None, _) => format!("{}_{}", kind.letters(), number.unwrap_or_default()),
        };
        let (name, locals, instructions) = (Word { text, range }, Vec::new(), Vec::new());
        self.listing.blocks.push(Block { kind, number, name, locals, instructions });
        (self.is_open, self.starts_network, self.zone) = (true, true, Zone::Code);
    }

    fn abandon_block(&mut self) {
        if let Some(opener) = self.opener.take() {
            let closer = format!("END_{}", opener.text.to_ascii_uppercase());
            self.flaw(opener, Flaw::Unclosed(closer));
        }
    }

    /// The block that is being read. With no header, what lies at `range` begins the main program.
    fn block(&mut self, range: &Range<usize>) -> &mut Block {
        if !self.is_open {
            let zone = self.zone;
            self.open(BlockKind::Main, None, None, range.clone());
            self.zone = zone;
        }
        let last = self.listing.blocks.len() - 1;
        &mut self.listing.blocks[last]
    }

    /// `speed:INT;`
    fn local(&mut self, role: Role, line: Line<'_>) {
        let (mut rest, mut whole) = (line, line);
        let Some((name, _)) = line.text().split_once(':') else {
            return self.flaw(whole.take(line.text().len()).0, Flaw::Declaration);
        };
        let (name, _) = rest.take(name.trim_end().len());
        rest.take(rest.text().find(':').map_or(0, |colon| colon + 1));
        let (ty, _) = rest.word();
        if ty.text.is_empty() || !rest.is_empty() {
            return self.flaw(whole.take(line.text().len()).0, Flaw::Declaration);
        }
        self.colour(ty.range.clone(), Highlight::Type);
        self.block(&line.range()).locals.push(Local { role, name, ty });
    }

    /// What follows a heading is its title, unless the lines of a page have been run together.
    fn heading(&mut self, heading: Word, rest: Line<'_>) {
        self.block(&heading.range);
        self.colour(heading.range, Highlight::Type);
        (self.zone, self.starts_network) = (Zone::Code, true);
        if rest.mnemonic().is_some_and(|(mnemonic, _)| mnemonic.starts_with("LD")) {
            self.instructions(rest);
        } else {
            self.colour(rest.range(), Highlight::Comment);
        }
    }

    fn instructions(&mut self, mut line: Line<'_>) {
        while !line.is_empty() {
            if let Some(heading) = line.heading() {
                self.colour(heading.range, Highlight::Type);
                self.starts_network = true;
                continue;
            }
            let Some((text, length)) = line.mnemonic() else {
                return self.flaw(line.word().0, Flaw::UnknownInstruction);
            };
            let mnemonic = Word { text, ..line.take(length).0 };
            self.colour(mnemonic.range.clone(), Highlight::Keyword);
            let is_last = self.opener.is_none() && matches!(&*mnemonic.text, "END" | "MEND");
            let operands = self.operands(&mnemonic.text, &mut line);
            let starts_network = std::mem::take(&mut self.starts_network) || !self.is_open;
            let block = self.block(&mnemonic.range);
            block.instructions.push(Instruction { mnemonic, operands, starts_network });
            (self.zone, self.starts_network) =
                (if is_last { Zone::Outside } else { Zone::Code }, false);
        }
    }

    /// Takes operands up to the end of the line, or to a further instruction or heading on it.
    fn operands(&mut self, mnemonic: &str, line: &mut Line<'_>) -> Vec<Word> {
        let (mut operands, mut is_due) = (Vec::new(), !operands_of(mnemonic).is_empty());
        let starts_another =
            |mut line: Line<'_>| line.mnemonic().is_some() || line.heading().is_some();
        while !line.is_empty() && (is_due || !starts_another(*line)) {
            let (operand, gap) = line.word();
            is_due = gap.contains([',', '，']);
            self.colour_operand(&operand);
            operands.push(operand);
        }
        operands
    }

    pub fn colour_operand(&mut self, word: &Word) {
        let highlight = match Constant::parse(&word.text) {
            _ if word.text.starts_with('\'') => Highlight::Text,
            Some(_) => Highlight::Number,
            None if Address::parse(word.bare()).is_some() => Highlight::Address,
            None => return,
        };
        self.colour(word.range.clone(), highlight);
    }
}

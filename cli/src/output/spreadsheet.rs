//! CSV that a spreadsheet opens as it was meant.

use std::io;

use flexplc_compiler::Language;

pub struct Spreadsheet(csv::Writer<Vec<u8>>);

impl Spreadsheet {
    /// A French spreadsheet splits at semicolons, since its commas are decimal.
    pub fn new(language: Language) -> Self {
        let separator = if language == Language::French { b';' } else { b',' };
        Self(csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new()))
    }

    pub fn add_row(&mut self, cells: impl IntoIterator<Item = String>) -> io::Result<()> {
        Ok(self.0.write_record(cells)?)
    }

    pub fn finish(self) -> io::Result<String> {
        let bytes = self.0.into_inner().map_err(|error| error.into_error())?;
        let text = String::from_utf8(bytes).map_err(io::Error::other)?;
        // Without a byte-order mark, Excel reads accents in the system's code page.
        Ok(if text.is_ascii() { text } else { format!("\u{FEFF}{text}") })
    }
}

/// Puts an apostrophe wherever a formula could start. That is after any separator too, since a
/// spreadsheet that splits at another one than ours does not see our quotes.
pub fn as_text(field: &str) -> String {
    let (mut text, mut may_start_a_cell) = (String::new(), true);
    for character in field.chars() {
        if may_start_a_cell && "=+-@＝＋－＠".contains(character) {
            text.push('\'');
        }
        let is_padding = character.is_whitespace() || character == '"';
        may_start_a_cell = ",;\t\r\n".contains(character) || (may_start_a_cell && is_padding);
        text.push(character);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::as_text;

    #[test]
    fn no_cell_starts_a_formula_whichever_the_separator() {
        assert_eq!(as_text("=1+1"), "'=1+1");
        assert_eq!(as_text(" @SUM(A1)"), " '@SUM(A1)");
        assert_eq!(as_text("a;-1,\"+2"), "a;'-1,\"'+2");
        assert_eq!(as_text("Jean-Luc O'Neil, a@b.fr"), "Jean-Luc O'Neil, a@b.fr");
    }
}

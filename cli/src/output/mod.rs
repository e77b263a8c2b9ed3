//! What several commands write: files, spreadsheets and sentences.

mod file;
pub mod spreadsheet;
mod words;

pub use file::{names_a_folder, replace};
pub use words::{Words, inert};

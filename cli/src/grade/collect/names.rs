//! What the name of a file tells.

use oem_cp::code_table::DECODING_TABLE_CP850;

/// A name in a zip can list thousands of folders. The first ones tell the student.
const LONGEST_PATH: usize = 32;

/// A student, as Moodle names the files of an assignment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Participant {
    pub name: String,
    /// The number in the "Identifier" column of the grading worksheet, or a group's.
    pub id: Option<String>,
}

impl Participant {
    /// Reads `NAME_ID_assignsubmission_…`, a folder or a prefix. Moodle leaves no `_` in a name.
    pub fn parse(component: &str) -> Option<Self> {
        let (prefix, _) = component.split_once("_assignsubmission_")?;
        let is_number = |id: &str| !id.is_empty() && id.bytes().all(|it| it.is_ascii_digit());
        Some(match prefix.rsplit_once('_').filter(|(_, id)| is_number(id)) {
            Some((name, id)) => Self { name: name.to_owned(), id: Some(id.to_owned()) },
            None => Self { name: prefix.to_owned(), id: None },
        })
    }
}

/// The folders and file of a path in a zip, or `None` for the leavings of a file manager.
/// The result is only ever shown: nothing is written under it.
pub fn components(raw: &[u8]) -> Option<Vec<String>> {
    let path = decode(raw);
    let mut parts = path.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | ".."));
    let name = parts.next_back();
    let parts = Vec::from_iter(parts.take(LONGEST_PATH - 1).chain(name).map(str::to_owned));
    let is_file = !parts.is_empty() && !path.ends_with(['/', '\\']);
    (is_file && !parts.iter().any(|part| is_litter(part))).then_some(parts)
}

pub fn is_litter(name: &str) -> bool {
    let known = ["__MACOSX", "Thumbs.db", "desktop.ini"];
    // A student's name may start with anything.
    (name.starts_with('.') && (name.starts_with("._") || Participant::parse(name).is_none()))
        || known.iter().any(|it| it.eq_ignore_ascii_case(name))
}

/// Windows zips names in a DOS code page and does not say which; some older tools use Latin-1.
/// The reading that looks more like a Western name wins.
pub fn decode(raw: &[u8]) -> String {
    if let Ok(name) = str::from_utf8(raw) {
        return name.to_owned();
    }
    let dos = oem_cp::decode_string_complete_table(raw, &DECODING_TABLE_CP850);
    let latin = String::from_iter(raw.iter().copied().map(char::from));
    let likeness = |name: &str| {
        name.matches(char::is_alphabetic).count() + name.matches(char::is_lowercase).count()
    };
    if likeness(&latin) > likeness(&dos) { latin } else { dos }
}

/// In lower case, without its dot.
pub fn extension(name: &str) -> String {
    flexplc_project::names::split(name).1.trim_start_matches('.').to_ascii_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moodle_names_a_student_in_a_folder_or_a_prefix() {
        let parse = |text| Participant::parse(text).map(|it| (it.name, it.id));
        let zoe = Some(("Zoé Le Gall".to_owned(), Some("417".to_owned())));
        assert_eq!(parse("Zoé Le Gall_417_assignsubmission_file"), zoe);
        assert_eq!(parse("Zoé Le Gall_417_assignsubmission_file_"), zoe);
        assert_eq!(parse("Zoé Le Gall_417_assignsubmission_file_Max_1_assignsubmission_.st"), zoe);
        assert_eq!(
            parse("Default group_assignsubmission_file"),
            Some(("Default group".into(), None))
        );
        assert_eq!(parse("main_1.st"), None);
    }

    #[test]
    fn a_name_is_read_in_the_code_page_that_it_was_written_in() {
        assert_eq!(decode("Hélène".as_bytes()), "Hélène");
        assert_eq!(decode(b"H\x82l\x8Ane"), "Hélène");
        assert_eq!(decode(b"H\xE9l\xE8ne"), "Hélène");
        assert_eq!(decode(b"\x90LO\xD8SE"), "ÉLOÏSE");
        assert_eq!(decode(b"\xC9lodie"), "Élodie");
    }

    #[test]
    fn a_path_loses_its_ways_out_and_litter_has_none() {
        assert_eq!(components(b"/../a\\..\\./b.st"), Some(vec!["a".into(), "b.st".into()]));
        for litter in ["__MACOSX/a/b.st", "a/._b.st", "a/.git/b.st", "a/", ""] {
            assert_eq!(components(litter.as_bytes()), None, "{litter}");
        }
    }
}

//! A SCORM 1.2 package: the site as one SCO, with its manifest, in a zip.

use std::fs::{self, File};
use std::io::{self, Cursor, Write};
use std::path::Path;

use quick_xml::escape::escape;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::Files;
use crate::{failure::Failure, output, site};

const MANIFEST: &str = "imsmanifest.xml";
/// The page looks for the LMS when it is loaded under this name.
const LAUNCH: &str = "scorm.html";
/// The zip's comment, by which a later run knows that it may replace it.
const SIGNATURE: &str = "Written by flexplc publish";

/// The schema's limit, in characters.
const LONGEST_TITLE: usize = 200;

pub fn write(
    path: &Path,
    mut files: Files,
    title: &str,
    lessons: &[String],
) -> Result<(), Failure> {
    if fs::symlink_metadata(path).is_ok_and(|found| !found.is_file() || !is_own(path)) {
        let cause = "`flexplc publish` did not write this; move it away, or choose another name";
        return Err(Failure::in_file(path, cause));
    }
    files.extend(files.get(site::INDEX).cloned().map(|page| (LAUNCH, page)));
    files.insert(MANIFEST, manifest(&files, title, lessons).into_bytes().into());
    output::replace(path, &zipped(&files).map_err(io::Error::from)?)
}

fn is_own(path: &Path) -> bool {
    let archive = File::open(path).ok().and_then(|file| ZipArchive::new(file).ok());
    archive.is_some_and(|archive| archive.comment() == SIGNATURE.as_bytes())
}

/// Entries carry no time, so the same course always gives the same bytes.
fn zipped(files: &Files) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.set_comment(SIGNATURE)?;
    for (name, contents) in files {
        zip.start_file(name, SimpleFileOptions::DEFAULT)?;
        zip.write_all(contents)?;
    }
    Ok(zip.finish()?.into_inner())
}

/// An LMS matches a new upload with the old by these identifiers, and keeps the students' results.
/// So the item's never changes, and the manifest's only with the choice of lessons.
///
/// There is no `xsi:schemaLocation`, since a package must carry each schema that it names there.
fn manifest(files: &Files, title: &str, lessons: &[String]) -> String {
    let course = crc32fast::hash(lessons.join("/").as_bytes());
    let is_xml = |it: char| !it.is_control() && !matches!(it, '\u{FFFE}' | '\u{FFFF}');
    let title = title.chars().map(|it| if is_xml(it) { it } else { ' ' }).take(LONGEST_TITLE);
    let title = escape(String::from_iter(title));
    let files = files.keys().map(|&name| format!("      <file href=\"{}\"/>\n", escape(name)));
    let files = String::from_iter(files);
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="flexplc-{course:08x}" version="1"
          xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
          xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="lab" identifierref="page" isvisible="true">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="{LAUNCH}">
{files}    </resource>
  </resources>
</manifest>
"#
    )
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use roxmltree::{Document, Node};

    use super::*;

    const IMS: &str = "http://www.imsproject.org/xsd/imscp_rootv1p1p2";
    const ADL: &str = "http://www.adlnet.org/xsd/adlcp_rootv1p2";

    fn publish(path: &Path, title: &str) -> Result<(), Failure> {
        let files = [(site::INDEX, b"page"[..].into()), ("page.wasm", b"\0asm"[..].into())];
        write(path, files.into(), title, &["a".to_owned()])
    }

    #[test]
    fn the_manifest_leads_from_its_organization_to_every_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("course.zip");
        publish(&path, &format!("<a> & \"b\"\u{1}{}", "é".repeat(300))).unwrap();
        let mut zip = ZipArchive::new(File::open(path).unwrap()).unwrap();
        let mut read = |name: &str| {
            let mut text = String::new();
            zip.by_name(name).unwrap().read_to_string(&mut text).unwrap();
            text
        };
        let xml = read(MANIFEST);
        let xml = Document::parse(&xml).unwrap();
        let all = |tag| xml.descendants().filter(move |it: &Node| it.has_tag_name((IMS, tag)));
        let of = |tag, attribute| all(tag).next().unwrap().attribute::<&str>(attribute).unwrap();

        assert_eq!(of("organizations", "default"), of("organization", "identifier"));
        assert_eq!(of("item", "identifierref"), of("resource", "identifier"));
        assert_eq!(all("resource").next().unwrap().attribute((ADL, "scormtype")), Some("sco"));
        assert_eq!(read(of("resource", "href")), "page");
        let title = all("title").next().unwrap().text().unwrap();
        assert!(title.starts_with("<a> & \"b\" é") && title.chars().count() == 200, "{title}");

        let listed = Vec::from_iter(all("file").map(|file| file.attribute("href").unwrap()));
        assert_eq!(listed, ["index.html", "page.wasm", "scorm.html"]);
        assert_eq!(zip.len(), listed.len() + 1);
    }

    #[test]
    fn it_replaces_its_own_package_and_no_other_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("course.zip");
        publish(&path, "One").unwrap();
        let first = fs::read(&path).unwrap();
        publish(&path, "Two").unwrap();
        assert_ne!(fs::read(&path).unwrap(), first);

        let other = ZipWriter::new(Cursor::new(Vec::new())).finish().unwrap().into_inner();
        fs::write(&path, &other).unwrap();
        assert!(publish(&path, "Three").is_err());
        assert_eq!(fs::read(&path).unwrap(), other);
    }
}

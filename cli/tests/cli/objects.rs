//! `flexplc objects`, on files as spreadsheets save them.

use std::fs;
use std::io::{Cursor, Write};

use tempfile::TempDir;
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::{folder_of, run};

const CLEAN: &str = "kind,index,name,unit,min,max,description\n\
    actuator,9,pompe,,,,Départ\nmeasurement,1,t,°C,-2.5,120.125,\n";

struct Outcome {
    folder: TempDir,
    status: i32,
    out: String,
    errors: String,
}

fn objects(name: &str, table: impl AsRef<[u8]>, options: &[&str]) -> Outcome {
    let folder = folder_of(&[(name, table.as_ref())]);
    let (status, out, errors) = run(folder.path(), [&["objects", name], options].concat());
    Outcome { folder, status, out, errors }
}

/// Each sheet is a name and its rows' XML.
fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: usize, kind: &str, to: &str| {
        format!("<Relationship Id='r{id}' Type='{OFFICE}/{kind}' Target='{to}'/>")
    };
    let (mut list, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (id, (name, rows)) in sheets.iter().enumerate() {
        list += &format!("<sheet name='{name}' sheetId='{id}' r:id='r{id}'/>");
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        parts.push((
            format!("xl/worksheets/{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let root = link(0, "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns:r='{OFFICE}'><sheets>{list}</sheets></workbook>"),
        ),
    ]);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, xml) in parts {
        zip.start_file(path, SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A cell that starts with `=` is a formula, and the rest of it is its numeric result.
fn row(number: u32, cells: &[&str]) -> String {
    let cell = |(column, text): (char, &&str)| match text.strip_prefix('=') {
        Some(value) => format!("<c r='{column}{number}'><f>0+{value}</f><v>{value}</v></c>"),
        None => format!("<c r='{column}{number}' t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    format!("<row r='{number}'>{}</row>", String::from_iter(('B'..).zip(cells).map(cell)))
}

#[test]
fn the_lessons_declarations_are_those_of_its_table() {
    let written =
        objects("boiler-house.csv", include_str!("../../../examples/boiler-house.csv"), &[]).out;
    let declarations = &written[written.find("VAR_GLOBAL").unwrap()..];
    assert!(
        include_str!("../../../lessons/boiler-cascade/starter.en.st").ends_with(declarations),
        "{written}"
    );
}

#[test]
fn every_way_of_saving_gives_the_same_declarations() {
    let clean = objects("a.csv", CLEAN, &[]).out;
    assert!(clean.contains("  pompe_status AT %MW9 : WORD; // Départ\n"), "{clean}");
    assert!(clean.contains("  t_min AT %MD202 : REAL := -2.5;\n"), "{clean}");

    let french = b"Chaufferie, lot 2;;;\r\n\r\nTYPE;N\xB0;Mn\xE9monique;Unit\xE9;\xC9ch. min;\xC9ch. max;Libell\xE9\r\n\
        Mesure;1;t;\xB0C;-2,5;120,125;\r\n;;;;;;\r\nPompe; 9 ;pompe;;;;\"D\xE9part\n\"\r\n";
    let tabs = format!("\u{FEFF}{}", CLEAN.replace(',', "\t").replace("125", "1250"));
    let sheets = workbook(&[
        ("Notes", row(1_048_576, &["Far down"])),
        ("Actionneurs", row(3, &["Index", "Nom", "Libellé"]) + &row(5, &["9", "pompe", "Départ"])),
        (
            "Mesures",
            row(1, &["index", "name", "unit", "min", "max"])
                + &row(2, &["=1", "t", "°C", "-2,5", "=120.125"]),
        ),
    ]);
    for file in [
        french.to_vec(),
        format!("\u{FEFF}sep=,\n{}", CLEAN.replace('é', "e\u{301}")).into_bytes(),
        tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        sheets,
    ] {
        let outcome = objects("a.csv", file, &[]);
        assert_eq!(outcome.out, clean, "{}", outcome.errors);
    }
}

#[test]
fn every_mistake_is_told_with_its_file_sheet_and_row_and_nothing_is_written() {
    let rows = row(2, &["Index", "Nom"])
        + &row(4, &["=3", "a"])
        + &row(7, &["3", "b"])
        + &row(8, &["=50", "c"]);
    let outcome = objects(
        "site.xlsx",
        workbook(&[("Régulateurs", rows)]),
        &["-o", "a.st", "--addresses", "a.csv"],
    );
    assert_eq!(
        outcome.errors,
        "error: site.xlsx, sheet “Régulateurs”, row 7: regulator 3 is already in site.xlsx, sheet “Régulateurs”, row 4\n\
         error: site.xlsx, sheet “Régulateurs”, row 8: regulator 50 is out of range; the indexes go from 0 to 49\n"
    );
    assert_eq!((outcome.status, fs::read_dir(&outcome.folder).unwrap().count()), (1, 1));

    let table = "index;nom;libellé\n\n1;a;\"deux\nlignes\"\n\n;b;\n";
    let outcome = objects("actionneurs.csv", table, &["--lang", "fr"]);
    assert_eq!(outcome.errors, "error: actionneurs.csv, ligne 5: il manque l’index\n");
}

#[test]
fn a_file_that_is_no_table_is_refused_with_the_cause() {
    let whole = workbook(&[("Actuators", row(1, &["index", "name"]))]);
    for (file, cause) in [
        (&b""[..], "no row names the columns"),
        (
            b"kind,index,name,label\nbit,0,a,\"open\nbit,1,b,\n",
            "row 2: a cell starts with a quotation mark",
        ),
        (b"\xD0\xCF\x11\xE0", "old .xls format"),
        (&whole[..whole.len() / 2], "cannot be read as an .xlsx"),
        (&whole, "no objects"),
    ] {
        let outcome = objects("table", file, &[]);
        assert!(outcome.status > 0 && outcome.out.is_empty(), "{cause}");
        assert!(
            outcome.errors.starts_with("error: table") && outcome.errors.contains(cause),
            "{}",
            outcome.errors
        );
    }
}

#[test]
fn the_address_list_has_no_formula_and_never_replaces_the_table() {
    let table = "kind,index,name,unit,description\nreal,1,r,+x,\"=1+1;@a\"\nbit,17,b,,\n";
    let outcome = objects("a.csv", table, &["--addresses", "list.csv"]);
    assert_eq!(
        fs::read_to_string(outcome.folder.path().join("list.csv")).unwrap(),
        "kind,index,variable,type,address,register,reference,bit,access,unit,description
bit,17,b,BOOL,%MX1851.1,14139,414140,1,RW,,
real,1,r,REAL,%MD1036,14360,414361,,RW,'+x,'=1+1;'@a
system,0,system_status,WORD,%MW3070,15358,415359,,RW,,
system,0,system_heartbeat,WORD,%MW3071,15359,415360,,R,,
system,0,system_supervision_heartbeat,WORD,%MW3072,15360,415361,,RW,,
"
    );
    let outcome = objects("a.csv", table, &["--addresses", "./a.csv"]);
    assert_eq!(
        (outcome.status, fs::read_to_string(outcome.folder.path().join("a.csv")).unwrap()),
        (2, table.into())
    );
}

#[test]
fn a_table_past_a_limit_is_refused_and_empty_rows_do_not_count() {
    let sheets = vec![("a", String::new()); 257];
    let rows = "<row><c><v>1</v></c></row>".repeat(50_002);
    for table in [
        "1\n".repeat(50_001).into_bytes(),
        " ".repeat((16 << 20) + 1).into_bytes(),
        workbook(&sheets),
        workbook(&[("a", rows)]),
    ] {
        let Outcome { status, errors, .. } = objects("table", table, &[]);
        assert!(status == 2 && errors.contains("far too large"), "{errors}");
    }
    let padded = objects("a.csv", format!("{CLEAN}{}", ",,,,,,\n".repeat(60_000)), &[]);
    assert_eq!((padded.status, padded.out), (0, objects("a.csv", CLEAN, &[]).out));
}

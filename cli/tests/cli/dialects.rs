//! Programs in the older dialects, as they are handed in.

use std::path::Path;

use crate::{flexplc, folder_of};

#[test]
fn the_sorting_unit_passes_from_isagrafs_two_files() {
    let (status, said) = flexplc(Path::new("../examples"), "grade sorting-unit isagraf");
    assert_eq!(status, 0, "{said}");
}

#[test]
fn a_folder_gives_its_listing_and_symbols_but_not_its_notes() {
    let folder = folder_of(&[
        ("MAIN.AWL", b"R\xC9SEAU 1\r\nldn arr\xEAt\r\n=Q0.1\r\n"),
        ("table.txt", b"arr\xEAt\tI0.0\r\n"),
        ("notes.txt", b"Wire the button to I0.0 first.\r\nThen try it.\r\n"),
    ]);
    let outcome = flexplc(folder.path(), "run --scans 1 --watch arrêt,QB0 .");
    assert_eq!(outcome, (0, "scan,time_ms,arrêt,QB0\n0,0,0,2\n".into()));
}

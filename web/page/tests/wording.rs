//! The catalogues are well formed, complete and free of dead entries.
#![cfg(test)]

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use fluent_bundle::FluentResource;

/// Every file under `path`, end to end.
fn read(path: impl AsRef<Path>) -> String {
    match fs::read_dir(&path) {
        Ok(entries) => entries.map(|entry| read(entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
}

fn keys(catalogue: &str) -> BTreeSet<&str> {
    let entries = catalogue.lines().filter(|line| !line.starts_with([' ', '#']));
    let mut keys = BTreeSet::new();
    for (key, _) in entries.filter_map(|line| line.split_once(" =")) {
        assert!(keys.insert(key), "`{key}` is defined twice");
    }
    keys
}

#[test]
fn both_languages_parse_and_have_the_same_messages() {
    let catalogues = ["locales/en", "locales/fr"].map(read);
    for catalogue in &catalogues {
        let errors = FluentResource::try_new(catalogue.clone()).err().map(|(_, errors)| errors);
        assert_eq!(errors, None);
    }
    assert_eq!(keys(&catalogues[0]), keys(&catalogues[1]));
}

#[test]
fn the_views_and_the_catalogue_name_the_same_messages() {
    let (code, catalogue) = (read("src") + &read("../scripts"), read("locales/en"));
    let keys = keys(&catalogue);
    for key in &keys {
        assert!(code.contains(&format!("\"{key}\"")), "`{key}` is never used");
    }
    for call in ["say(\"", ".words(\"", ".say_with(\""] {
        for (key, _) in code.split(call).skip(1).filter_map(|rest| rest.split_once('"')) {
            assert!(keys.contains(key), "`{key}` is not in the catalogue");
        }
    }
}

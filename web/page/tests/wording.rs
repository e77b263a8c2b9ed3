//! The catalogues are well formed, complete and free of dead entries.
#![cfg(test)]

use std::collections::BTreeSet;
use std::fs;

use fluent_bundle::FluentResource;

const CATALOGUES: [&str; 2] =
    [include_str!("../locales/en.ftl"), include_str!("../locales/fr.ftl")];

fn keys(catalogue: &str) -> BTreeSet<&str> {
    let entries = catalogue.lines().filter(|line| !line.starts_with([' ', '#']));
    entries.filter_map(|line| Some(line.split_once(" =")?.0)).collect()
}

#[test]
fn both_languages_parse_and_have_the_same_messages() {
    for catalogue in CATALOGUES {
        let errors = FluentResource::try_new(catalogue.to_owned()).err().map(|(_, errors)| errors);
        assert_eq!(errors, None);
    }
    assert_eq!(keys(CATALOGUES[0]), keys(CATALOGUES[1]));
}

#[test]
fn the_views_and_the_catalogue_name_the_same_messages() {
    let files = ["src/views", "src/browser", "../scripts"]
        .into_iter()
        .flat_map(|at| fs::read_dir(at).unwrap());
    let code: String =
        files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let keys = keys(CATALOGUES[0]);
    for key in &keys {
        assert!(code.contains(&format!("\"{key}\"")), "`{key}` is never used");
    }
    for call in ["say(\"", ".words(\"", ".say_with(\""] {
        for (key, _) in code.split(call).skip(1).filter_map(|rest| rest.split_once('"')) {
            assert!(keys.contains(key), "`{key}` is not in the catalogue");
        }
    }
}

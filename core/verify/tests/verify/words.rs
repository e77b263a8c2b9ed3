//! The catalogues of the answers.

use fluent_bundle::FluentResource;

#[test]
fn both_languages_have_the_messages_that_are_used() {
    let [english, french] = [include_str!("../../src/en.ftl"), include_str!("../../src/fr.ftl")]
        .map(|source| {
            assert!(FluentResource::try_new(source.to_owned()).is_ok());
            Vec::from_iter(source.lines().filter_map(|line| Some(line.split_once(" = ")?.0)))
        });
    assert_eq!(english, french);
    for key in english {
        let is_used = include_str!("../../src/words.rs").contains(&format!("\"{key}\""));
        assert!(is_used, "`{key}` is not used");
    }
}

//! The part of the address after `#`. Routing by it lets any file server host the lab.

use flexplc_messages::WORKBENCH;

const LESSON: &str = "#/lesson/";
const TO_WORKBENCH: &str = "#/workbench";

/// Where the lab opens when its address names no lesson.
pub const FIRST_LESSON: &str = "sorting-unit";

/// The id of the lesson that `hash` names.
pub fn lesson(hash: &str) -> Option<&str> {
    if hash == TO_WORKBENCH {
        return Some(WORKBENCH);
    }
    Some(hash.strip_prefix(LESSON)?.trim_end_matches('/')).filter(|id| !id.is_empty())
}

pub fn to_lesson(id: &str) -> String {
    if id == WORKBENCH { TO_WORKBENCH.to_owned() } else { format!("{LESSON}{id}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lesson_routes_name_a_lesson() {
        assert_eq!(lesson(&to_lesson("tank")), Some("tank"));
        assert_eq!(lesson(&to_lesson(WORKBENCH)), Some(WORKBENCH));
        assert_eq!(lesson("#/lesson/tank/"), Some("tank"));
        assert_eq!(["", "#", "#/lesson/", "#tank"].map(lesson), [None; 4]);
    }
}

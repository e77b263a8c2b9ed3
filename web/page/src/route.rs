//! The part of the address after `#`. Routing by it lets any file server host the lab, and no
//! server ever sees a project that is shared by link.

use flexplc_messages::WORKBENCH;

const LESSON: &str = "#/lesson/";
const TO_WORKBENCH: &str = "#/workbench";
const PROJECT: &str = "?project=";

/// The id of the lesson that `hash` names.
pub fn lesson(hash: &str) -> Option<&str> {
    let hash = hash.split_once(PROJECT).map_or(hash, |(route, _)| route);
    if hash == TO_WORKBENCH {
        return Some(WORKBENCH);
    }
    Some(hash.strip_prefix(LESSON)?.trim_end_matches('/')).filter(|id| !id.is_empty())
}

/// The project that `hash` carries, still packed.
pub fn project(hash: &str) -> Option<&str> {
    hash.split_once(PROJECT).map(|(_, packed)| packed)
}

pub fn to_lesson(id: &str) -> String {
    if id == WORKBENCH { TO_WORKBENCH.to_owned() } else { format!("{LESSON}{id}") }
}

pub fn to_project(lesson: &str, packed: &str) -> String {
    format!("{}{PROJECT}{packed}", to_lesson(lesson))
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

    #[test]
    fn any_route_can_carry_a_project() {
        for id in ["tank", WORKBENCH] {
            let hash = to_project(id, "1.abc");
            assert_eq!((lesson(&hash), project(&hash)), (Some(id), Some("1.abc")));
            assert_eq!(project(&to_lesson(id)), None);
        }
    }
}

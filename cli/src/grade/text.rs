//! The marks, for a terminal.

use super::results::Class;
use crate::output::Words;

pub fn write(class: &Class, words: &Words) -> String {
    let is_alone = class.submissions.len() == 1;
    let results = class.submissions.iter().map(|row| words.say(row.result()).chars().count());
    let (result_width, points_width) = (results.max().unwrap_or(0), class.out_of.to_string().len());
    let mut lines = Vec::new();
    for row in &class.submissions {
        let (result, points, out_of) = (words.say(row.result()), row.points, row.out_of);
        // Moodle's paths are long, and say no more than the name.
        let is_plain = row.path == row.student || (row.id.is_some() && row.remarks().count() == 0);
        let place = if is_plain { String::new() } else { format!("  ({})", row.path) };
        lines.push(format!(
            "{result:result_width$}  {points:points_width$}/{out_of}  {}{place}",
            row.student
        ));
        lines.extend(row.remarks().map(|remark| format!("  ! {}", remark.message)));
        for (_, rule, lapse) in class.lapses(row) {
            let private = format!(", {}", words.say("private-scenario"));
            let private = if lapse.public { "" } else { &private };
            lines.push(format!("  ✗ {} ({}{private})", rule.title, rule.id));
            lines.push(format!("    {}", lapse.message));
            if is_alone {
                lines.push(format!(
                    "    {}",
                    words.with("hint", [("hint", rule.hint.as_str().into())])
                ));
            }
        }
    }
    if !is_alone {
        let values = [("passed", class.passes().into()), ("count", class.submissions.len().into())];
        lines.extend([String::new(), words.with("summary", values)]);
    }
    lines.join("\n") + "\n"
}

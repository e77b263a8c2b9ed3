//! PLCopen XML is imported, compiled, exported and imported again.

use flexplc_formats::decode;
use flexplc_formats::plcopen::{self, Header, Remark};

use crate::messages::{assert_has_line, assert_worded};
use crate::sources::{Sources, assert_compiles};

pub fn check(bytes: &[u8]) {
    let Ok(xml) = decode(bytes) else { return };
    let check_remark = |remark: &Remark| {
        assert_has_line(&xml, remark.origin.line);
        assert_worded(|language| remark.problem.message(language));
    };
    let imported = match plcopen::import(&xml) {
        Ok(imported) => imported,
        Err(refusal) => return check_remark(&refusal),
    };
    imported.warnings.iter().for_each(check_remark);
    let sources = Sources::single(&imported.text);
    let diagnostics = sources.compiler().diagnostics();
    for diagnostic in &diagnostics {
        assert_has_line(&xml, imported.origins.of(diagnostic.location.range.start).line);
    }
    if sources.check_diagnostics(&diagnostics).is_none() {
        check_export(&sources);
    }
}

/// A correct project is refused for a reason, or else comes back from XML correct.
pub(crate) fn check_export(sources: &Sources) {
    match plcopen::export(&sources.files(), Header { project_name: "project", created: 0 }) {
        Ok(xml) => match plcopen::import(&xml) {
            Ok(imported) => assert_compiles(&imported.text),
            Err(refusal) => panic!("{:?} in an export: {refusal}\n{xml}", refusal.problem),
        },
        Err(refusal) => {
            sources.assert_has(&refusal.location);
            assert_worded(|language| refusal.problem.message(language));
        }
    }
}

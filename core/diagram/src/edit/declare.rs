//! Declaring a name from where it is used.

use flexplc_syntax::SyntaxKind;
use flexplc_syntax::ast::Node;
use flexplc_syntax::edit::variables;

use super::draft::{Draft, Snippet, is_name, start};
use super::{Done, Refusal, Side, Usage, bodies};
use crate::{Declaration, Role, Target, comments};

/// `offset` is anywhere in the POU.
pub(super) fn declare(draft: &mut Draft, offset: usize, declaration: &Declaration) -> Done {
    let (Declaration { name, ty, usage }, scope) = (declaration, draft.scope(offset)?);
    if !is_name(name) {
        return Err(Refusal::Malformed);
    } else if scope.variable(name).is_some() {
        return Err(Refusal::NameTaken);
    }
    let keyword = scope.pou.header().and_then(|header| header.keyword());
    let is_program = keyword.is_some_and(|it| it.kind() == SyntaxKind::Program);
    let (section, address) = match usage {
        Usage::Action => {
            let action = Snippet::from(format!("ACTION {name}:\nEND_ACTION"));
            return bodies::add(
                draft,
                &Target::new(Role::End, start(&scope.pou)),
                Side::After,
                &action,
            );
        }
        Usage::Local => (SyntaxKind::Var, None),
        Usage::Input if is_program => (SyntaxKind::Var, free_address(draft, 'I', ty)),
        Usage::Output if is_program => (SyntaxKind::Var, free_address(draft, 'Q', ty)),
        Usage::Input => (SyntaxKind::VarInput, None),
        Usage::Output => (SyntaxKind::VarOutput, None),
    };
    let edit = variables::declare(&scope.pou, name, ty, section, address.as_deref())
        .ok_or(Refusal::Malformed)?;
    edit.replacements().iter().for_each(|it| draft.overwrite(it.range.clone(), &it.text));
    Ok(())
}

/// The first address of an area, of the size of `ty`, that neither the file nor a global uses.
fn free_address(draft: &Draft, area: char, ty: &str) -> Option<String> {
    let written = comments::tokens(&draft.root)
        .filter(|it| it.kind() == SyntaxKind::Address)
        .map(|it| it.to_string());
    let globals = draft.library.globals.iter().filter_map(|it| it.address.clone());
    // `%I0.1` is `%IX0.1`.
    let plain = |address: &str| address.to_ascii_uppercase().replace('X', "");
    let taken = Vec::from_iter(written.chain(globals).map(|it| plain(&it)));
    let address = |number: u32| match ty {
        "BOOL" => format!("%{area}X{}.{}", number / 8, number % 8),
        "SINT" | "USINT" | "BYTE" => format!("%{area}B{number}"),
        "INT" | "UINT" | "WORD" => format!("%{area}W{number}"),
        "DINT" | "UDINT" | "DWORD" | "REAL" => format!("%{area}D{number}"),
        _ => format!("%{area}L{number}"),
    };
    (0..).map(address).find(|it| !taken.contains(&plain(it)))
}

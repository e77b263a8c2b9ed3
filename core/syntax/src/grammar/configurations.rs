//! Configurations, resources and tasks.

use super::{
    blocks::{self, enclosed},
    expressions::{argument_list, path},
    name, semicolon, types, variables,
};
use crate::{Expected, SyntaxErrorKind, SyntaxKind::*, parser::Parser};

/// ```text
/// CONFIGURATION plant
///   VAR_GLOBAL ... END_VAR
///   RESOURCE cpu ON PLC ... END_RESOURCE
/// END_CONFIGURATION
/// ```
pub(super) fn configuration(p: &mut Parser<'_>) {
    p.node(ConfigurationDeclaration, |p| {
        enclosed(p, EndConfiguration, |p| {
            p.bump();
            name(p);
            entries(p);
        });
    });
}

fn entries(p: &mut Parser<'_>) {
    loop {
        blocks::mend(p, &[Resource, Task, Program, VarGlobal]);
        if !at_instance(p)
            && (blocks::at_end(p) || (p.at(Resource) && blocks::is_awaited(p, EndResource)))
        {
            return;
        }
        p.recovered();
        match p.current() {
            VarGlobal | VarAccess | VarConfig => variables::var_block(p),
            Program => program_instance(p),
            Semicolon => p.bump(),
            _ if p.at(Resource) => resource(p),
            _ if p.at(Task) => task(p),
            _ => {
                p.error(SyntaxErrorKind::Expected(Expected::Token(Program)));
                p.node(Error, Parser::bump);
                semicolon(p);
            }
        }
    }
}

/// Tells `PROGRAM name : type;` from the declaration of a program, after a missing END.
fn at_instance(p: &Parser<'_>) -> bool {
    p.at(Program)
        && (2..4).any(|n| !p.nth_starts_line(n) && (p.nth(n) == Colon || p.nth_at(n, With)))
}

/// `RESOURCE cpu ON PLC ... END_RESOURCE`
fn resource(p: &mut Parser<'_>) {
    p.node(ResourceDeclaration, |p| {
        enclosed(p, EndResource, |p| {
            p.bump_as(Resource);
            if name(p) && p.expect(On) {
                name(p);
            }
            entries(p);
        });
    });
}

/// `TASK fast(INTERVAL := T#10ms, PRIORITY := 1);`
fn task(p: &mut Parser<'_>) {
    p.node(TaskDeclaration, |p| {
        p.bump_as(Task);
        if name(p) && p.at(OpenParen) {
            argument_list(p);
        }
        semicolon(p);
    });
}

/// `PROGRAM RETAIN line WITH fast : main(speed := %IW0);`
fn program_instance(p: &mut Parser<'_>) {
    p.node(ProgramInstance, |p| {
        p.bump();
        if p.nth(1) == Identifier && !p.nth_at(1, With) {
            let _ = p.eat(Retain) || p.eat(NonRetain);
        }
        name(p);
        if p.eat(With) {
            name(p);
        }
        if p.expect(Colon) && p.node(NamedType, name) && p.at(OpenParen) {
            argument_list(p);
        }
        semicolon(p);
    });
}

/// `speed : cpu.line.speed : INT READ_ONLY;`
pub(super) fn access_declaration(p: &mut Parser<'_>) {
    p.node(AccessDeclaration, |p| {
        if name(p) && p.expect(Colon) {
            path(p);
            if p.expect(Colon) {
                types::type_reference(p);
                let _ = p.eat(ReadOnly) || p.eat(ReadWrite);
            }
        }
        semicolon(p);
    });
}

/// `cpu.line.valve.output AT %QX0.3 : BOOL := TRUE;`
pub(super) fn instance_setting(p: &mut Parser<'_>) {
    p.node(InstanceSetting, |p| {
        path(p);
        variables::location(p);
        variables::specification(p);
        semicolon(p);
    });
}

//! Every problem that the compiler can report: its code, its name in the catalogues, and what
//! its message may mention. A code that starts with W is a warning. Codes are never reused.

use std::fmt::Display;

/// No message quotes more of the user's text than this, in characters.
const LONGEST_ARGUMENT: usize = 240;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(super) code: &'static str,
    pub(super) name: &'static str,
    pub(super) arguments: Vec<(&'static str, String)>,
    pub(super) suggestion: Option<String>,
}

impl Problem {
    /// Adds the name that was probably meant.
    pub fn suggesting(self, name: Option<impl Display>) -> Self {
        Self { suggestion: name.map(|name| name.to_string()), ..self }
    }
}

/// The code of every problem, in order.
pub fn problem_codes() -> impl Iterator<Item = &'static str> {
    TABLE.chunk_by(|one, next| one.0 == next.0).map(|wordings| wordings[0].0)
}

fn shortened(argument: &dyn Display) -> String {
    let mut text = argument.to_string();
    if let Some((end, _)) = text.char_indices().nth(LONGEST_ARGUMENT) {
        text.replace_range(end.., "…");
    }
    text
}

macro_rules! problems {
    ($($code:ident $name:ident($($parameter:ident),*);)*) => {
        impl Problem {$(
            pub fn $name($($parameter: impl Display),*) -> Self {
                let arguments = vec![$((stringify!($parameter), shortened(&$parameter))),*];
                Self { code: stringify!($code), name: stringify!($name), arguments, suggestion: None }
            }
        )*}

        pub(super) const TABLE: &[(&str, &str, &[&str])] =
            &[$((stringify!($code), stringify!($name), &[$(stringify!($parameter)),*])),*];
    };
}

problems! {
    // Syntax
    E101 expected(what, token, found);
    E102 missing(what, token, found);
    E103 missing_semicolon(found);
    E104 unclosed(opener, closer);
    E105 else_if();
    E106 unmatched(found);
    E107 outside_pou(found);
    E108 misplaced_declaration();
    E109 misplaced_statement();
    E110 statement_in_step();
    E111 misspelled_keyword(found);
    E112 foreign_operator(found, operator);
    E113 equals_for_assign();
    E114 assign_for_equals();
    E115 reserved_word(found);
    E116 decimal_comma(number);
    E117 unclosed_comment(closer);
    E118 unclosed_text(quote);
    E119 typographic_quote(found);
    E120 stray_character(found);
    E121 inline_c();
    E122 too_deep(limit);
    E123 file_too_large(limit);
    E123 too_many_tokens(limit);
    E123 project_too_large(megabytes, limit);
    E123 too_many_values(limit);
    E123 too_many_inputs(limit);
    E124 bad_literal(what, found);
    E125 compound_assignment(found, operator);
    E126 unsupported(found);
    W127 comment_in_comment();

    // Names and declarations
    E201 unknown_name(name);
    E202 unknown_type(name);
    E203 unknown_member(owner, name, members);
    E204 duplicate_name(name);
    E205 not_constant();
    E206 circular_definition(cycle);
    E207 empty_range(low, high);
    E208 wrong_initialiser(ty);
    E209 too_many_elements(given, room);
    E210 address_misfit(address, ty);
    E211 unknown_global(name);
    E212 declared_otherwise(name, ty);
    E213 not_allowed_here(found);
    E214 not_a_type(name);
    E215 out_of_memory(name, limit);
    E216 not_a_value(name);
    E217 ambiguous_value(name, candidates);
    W218 hides_signal(name, address);
    W219 address_not_shared(address, ty);
    E220 no_members(name, ty);
    E221 blank();
    W240 unknown_library(name, libraries);
    E241 library_broken(name, code);

    // Types and statements
    E301 mismatch(expected, found);
    E302 needs_conversion(expected, found);
    E303 number_for_time(number);
    E304 missing_time_prefix(found);
    E305 number_for_bool(found);
    E306 out_of_range(value, low, high);
    E307 bad_operands(operator, left, right);
    E308 bad_operand(operator, found);
    E309 block_for_output(name, output);
    E310 wrong_quotes(ty, quote);
    E311 not_a_variable();
    E312 write_to_constant(name);
    E313 write_from_outside(name);
    E314 not_an_array(name, ty);
    E315 index_count(ty, count);
    E316 index_out_of_range(index, bounds);
    E317 outside_loop(keyword);
    E318 zero_step();
    W319 narrowing(expected, found);
    W320 write_to_input(name, address);
    W321 write_to_parameter(name);
    W322 division_by_zero();
    W323 repeated_label();
    W324 text_cut(length, capacity);
    W325 write_to_internal(name);
    E326 sum_of_texts();
    W327 not_before_comparison();
    W328 enumeration_as_number(expected, found);
    E329 boolean_algebra(found, operator);

    // Calls
    E401 unknown_function(name);
    E402 not_callable(name, ty);
    E403 call_of_type(name);
    E404 unknown_parameter(callee, name, parameters);
    E405 argument_count(callee, count, parameters);
    E406 repeated_parameter(name);
    E407 missing_parameter(callee, name);
    E408 wrong_direction(name, direction);
    E409 block_in_expression(name);
    E410 recursion(cycle);
    E411 in_out_from_outside(name);
    W412 never_called(name, block);
    W413 result_never_set(name);

    // Charts
    E501 unknown_step(name);
    E502 no_initial_step();
    E503 unknown_action(name);
    E504 unknown_qualifier(found);
    E505 missing_duration(qualifier);
    E506 needless_argument(qualifier);
    E507 statement_in_chart();
    E508 chart_in_function();
    E509 step_as_value(name);
    W510 unreachable_step(name);
    W511 unused_action(name);
    E512 macro_step_ends(name);
    E513 not_a_chart(name);
    E514 foreign_step(name, chart);
    E515 circular_orders(name);
    E516 chart_qualifier(name);
    W517 overlapping_selection(name);
    W518 join_never_ready(first, second);
    W519 unjoined_branches(name);
    W520 condition_never_set();

    // Configurations
    E601 unknown_program(name);
    E602 unknown_task(name);
    E603 second_configuration();
    E604 open_address(path);

    // Instruction List
    E701 no_current_result(operator);
    E702 operand_count(operator, count);
    E703 unknown_label(name);
    E704 jump_in_brackets();

    // Ladder and FBD
    E801 wire_outside_network(name);
    E802 dead_wire(name);
    E803 wire_written_twice(name, ty);
    W804 coil_written_twice(name);
    W805 unconnected_input(callee, name);
    W806 power_not_taken(name);
    W807 power_not_given(name);

    // S7-200 and ISaGRAF
    E901 unknown_instruction(found);
    E902 not_simulated(found);
    E903 operand_list(name, form);
    E904 wrong_operand(found, kind);
    E905 no_such_address(found, first, last);
    E906 unknown_symbol(name);
    W907 empty_stack(name, count);
    E908 wrong_timer(name, timer, numbers);
    E909 shared_timer(timer);
    E910 missing_label(label);
    E911 misplaced_instruction(name, place);
    E912 unknown_block(name, kind);
    E913 duplicate_block(name);
    E914 bad_declaration(found);
    E915 event_not_simulated(event);
    E916 bad_record();
    W917 not_in_symbols(name);
    W918 other_line(name, line, address);
}

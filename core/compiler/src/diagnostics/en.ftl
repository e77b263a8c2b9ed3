## Parts of other messages

did_you_mean = Did you mean `{ $name }`?
expectation =
    { $what ->
        [name] a name
        [type] a type
        [value] a value
        [statement] a statement
        [element] a contact `[a]`, a coil `(q)` or a block
        [instruction] an instruction such as `LD`
        [end_of_line] the end of the line
        [address] an address such as `%IX0.0`
       *[token] `{ $token }`
    }
literal_kind =
    { $what ->
        [time] a duration
        [date] a date between the years 1678 and 2261
        [time_of_day] a time of day
        [moment] a date and time
        [text] a valid text
        [address] an address
       *[number] a number that the PLC can hold
    }
literal_sample =
    { $what ->
        [time] Write it as `T#1m30s` or `T#2.5s`. The units are d, h, m, s, ms, us and ns, larger first.
        [date] Write it as `D#2026-12-31`.
        [time_of_day] Write it as `TOD#23:59:30`.
        [moment] Write it as `DT#2026-12-31-23:59:30`.
        [text] After `$` comes `$`, a quote, `N`, `L`, `R`, `T`, `P` or a hexadecimal code. A text has at most 65535 characters.
        [address] Write `%`, then I, Q or M, then X, B, W, D or L, then its number: `%IX0.1`, `%QW2`.
       *[number] Write it as `42`, `1.5`, `1.0E-3`, `16#FF` or `2#1010`. A name cannot start with a digit.
    }
parameter_direction =
    { $direction ->
        [output] an output, so it takes `=>`
       *[input] an input, so it takes `:=`
    }

## Faults at run time

fault_division = The PLC stopped in scan { $scan }: division by zero. Test the divisor first.
fault_index = The PLC stopped in scan { $scan }: index { $index } is outside `{ $bounds }`.
fault_watchdog = The PLC stopped in scan { $scan }: the watchdog tripped, because this loop or call does not end. Inputs and timers do not change during a scan, so wait for them with `IF`, not with a loop.
fault_unstable = The PLC stopped in scan { $scan }: the chart never settles. It keeps going round { $steps }.

## Syntax

expected = expected { expectation }, but found `{ $found }`
    .help = Look at what comes just before: something is missing there, or is one too many.

missing = { expectation } is missing after `{ $found }`
    .help = Add it at the end of this line.

missing_semicolon = `;` is missing after `{ $found }`
    .help = Every statement and every declaration ends with `;`.

unclosed = this `{ $opener }` is never closed
    .help = Write `{ $closer }` where it should end.

else_if = `ELSE IF` opens a second `IF`, which needs an `END_IF` of its own
    .help = Write `ELSIF` to add a case to the same `IF`.

unmatched = this `{ $found }` belongs to nothing that is open here
    .help = Remove it, or look above for a block that is closed too early.

outside_pou = `{ $found }` is outside any program
    .help = Put declarations and statements between `PROGRAM main` and `END_PROGRAM`.

misplaced_declaration = a variable cannot be declared among the statements
    .help = Move it to a `VAR` … `END_VAR` block, before the first statement.

misplaced_statement = a statement cannot stand among the declarations
    .help = A declaration reads `name : TYPE := value;`. Statements come after `END_VAR`.

statement_in_step = a step holds no statements, only the names of its actions
    .help = Write `lamp(N);` to hold a BOOL on, or put the statements in `ACTION name: … END_ACTION` and write `name(N);` here.

misspelled_keyword = `{ $found }` is not a keyword
    .help = Check its spelling.

foreign_operator = `{ $found }` is not an operator of this language
    .help = Write `{ $operator }`.

equals_for_assign = `=` compares; it does not assign
    .help = Write `:=` to give a value.

assign_for_equals = `:=` assigns; it does not compare
    .help = Write `=` in a condition.

reserved_word = `{ $found }` is a keyword, so it cannot be a name
    .help = Choose another name, such as `my_{ $found }`.

decimal_comma = a number takes a decimal point, not a comma
    .help = Write `{ $number }`.

unclosed_comment = this comment is never closed, so it hides the rest of the file
    .help = End it with `{ $closer }`.

unclosed_text = this text is not closed on its line
    .help = End it with `{ $quote }`. A quote within a text is written `${ $quote }`.

typographic_quote = `{ $found }` is a typographic quote, as a word processor writes it
    .help = Type the text again between straight quotes: `'text'`.

stray_character = the character `{ $found }` has no meaning here
    .help = Remove it, or put it in a comment: `(* … *)`.

inline_c = this is inline C, which FlexPLC cannot run
    .help = Write the same thing in Structured Text.

too_deep = this is nested more than { $limit } levels deep, or is too long a chain
    .help = Break it into smaller parts.

file_too_large = this file is larger than { $limit } MB
    .help = Check that it is a source file, or split it into several.

too_many_tokens = this file has more than { $limit } million words and signs
    .help = Check that it is a source file.

project_too_large = with this file, the project has more than { $megabytes } MB, or { $limit } million words and signs
    .help = Leave out the files that belong to other projects.

too_many_values = with this, more than { $limit } million initial values are copied from types and constants
    .help = Give large tables their values once, and let the program copy them.

too_many_inputs = with this POU, the project’s calls have more than { $limit } million inputs, given or not
    .help = Gather the inputs in an array or a structure.

bad_literal = `{ $found }` is not { literal_kind }
    .help = { literal_sample }

compound_assignment = `{ $found }` is not an operator of this language
    .help = Write it in full, as in `n := n { $operator } 1;`.

unsupported = FlexPLC does not have `{ $found }`
    .help = It has no pointers, no arrays of open length and no object-oriented extensions. Use `VAR_IN_OUT`, fixed bounds, function blocks and actions.

comment_in_comment = this comment runs on over some code, to the end of the next comment
    .help = If that code should run, close this comment before it.

## Names and declarations

unknown_name = `{ $name }` is not declared
    .help = Declare it between `VAR` and `END_VAR`, for example `{ $name } : BOOL;`.

unknown_type = there is no type or function block called `{ $name }`
    .help = Use a type such as `BOOL`, `INT`, `REAL`, `TIME` or `TON`, or declare it.

unknown_member = `{ $owner }` has nothing called `{ $name }`
    .help = It has { $members }.

duplicate_name = `{ $name }` is already declared
    .help = Rename one of the two. Upper and lower case make no difference.

not_constant = this value must be known before the program runs
    .help = Use a literal, or a name from a `VAR CONSTANT` block.

circular_definition = this is defined in terms of itself: { $cycle }
    .help = Nothing can contain itself, or take its value from itself.

empty_range = the range `{ $low }..{ $high }` is empty
    .help = Write the smaller bound first.

wrong_initialiser = this is not the form of an initial value for `{ $ty }`
    .help = An array takes `[1, 2, 3]`, a structure or a block `(name := 1)`, and anything else one value.

too_many_elements = there are { $given } values for { $room } elements
    .help = Remove values, or widen the bounds of the array.

address_misfit = a variable of type `{ $ty }` cannot be at `{ $address }`
    .help = A BOOL goes at a bit such as `%IX0.0`; a number at a byte, word or double word such as `%IW0`.

unknown_global = no global variable is called `{ $name }`
    .help = Declare it in a `VAR_GLOBAL` block, or make it local with `VAR`.

declared_otherwise = `{ $name }` is declared elsewhere as `{ $ty }`
    .help = Give it the same type here.

not_allowed_here = `{ $found }` cannot be used in this declaration
    .help = Remove it, or move the declaration to a block that allows it.

not_a_type = `{ $name }` is a function or a program, so no variable can have it as its type
    .help = Call it by its own name, or make it a `FUNCTION_BLOCK`.

out_of_memory = `{ $name }` does not fit in the PLC’s { $limit } MB of memory
    .help = Make the arrays smaller.

not_a_value = `{ $name }` is a type or a POU, not a variable
    .help = Declare a variable of this type and use that, or call a function with brackets: `{ $name }(…)`.

ambiguous_value = `{ $name }` is a value of several enumerations
    .help = Write one of { $candidates }.

hides_signal = this `{ $name }` hides the machine’s signal of the same name, and is wired to nothing
    .help = Remove the declaration to use the signal at `{ $address }`, or choose another name.

address_not_shared = this `{ $ty }` is not the size of `{ $address }`, and does not overlap the addresses after it
    .help = Give each value an address of its own size: B for 8 bits, W for 16, D for 32, L for 64.

no_members = `{ $name }` is `{ $ty }`, so nothing can follow its dot
    .help = Only structures, blocks and steps have members. For the logical product, write `AND`.
blank = a name is still to be written here
    .help = In the drawing, select the `???` and press Enter. In the text, replace the `___`.

unknown_library = there is no library `{ $name }`
    .help = These can be imported: { $libraries }.

library_broken = the library `{ $name }` no longer compiles, at `{ $code }`
    .help = The project has its own version of a standard function or block that the library uses. Give yours another name.

## Types and statements

mismatch = this is `{ $found }`, but `{ $expected }` is needed here
    .help = Check that it is the variable that you mean, and its declared type.

needs_conversion = this is `{ $found }`, but `{ $expected }` is needed here
    .help = Convert it with `{ $found }_TO_{ $expected }(…)`.

number_for_time = a duration is needed here, not a plain number
    .help = Write it with `T#` and a unit: `T#{ $number }s` or `T#{ $number }ms`.

missing_time_prefix = a duration starts with `T#`
    .help = Write `T#{ $found }`.

number_for_bool = this is `{ $found }`, but TRUE or FALSE is needed here
    .help = Compare it with something, as in `… <> 0`.

out_of_range = { $value } is outside the range from { $low } to { $high }
    .help = Change the value; or, if it is for a variable, give that a wider type.

bad_operands = `{ $operator }` cannot combine `{ $left }` with `{ $right }`
    .help = Convert one side, or add brackets if the operators do not group as you meant.

bad_operand = `{ $operator }` does not work on `{ $found }`
    .help = Convert the value first, or use another operation.

block_for_output = `{ $name }` is the whole block, not one of its outputs
    .help = Write `{ $name }.{ $output }`.

wrong_quotes = these are the wrong quotes for a `{ $ty }`
    .help = Write the text as `{ $quote }text{ $quote }`.

not_a_variable = a variable is needed here, because it is written to
    .help = Put the name of a variable here.

write_to_constant = `{ $name }` is a constant
    .help = Declare it without `CONSTANT` if it must change.

write_from_outside = only its own block or chart can change `{ $name }`
    .help = Act on the block’s inputs, or on the chart’s transitions.

not_an_array = `{ $name }` is `{ $ty }`, not an array
    .help = Remove the square brackets, or declare an array.

index_count = `{ $ty }` takes { $count } index(es)
    .help = Give one index for each dimension, separated by commas.

index_out_of_range = index { $index } is outside `{ $bounds }`
    .help = Use an index between the declared bounds.

outside_loop = `{ $keyword }` only has a meaning in a loop
    .help = Use `RETURN` to skip the rest of the body.

zero_step = a loop that counts by 0 never ends
    .help = Count by 1, or by -1 to go down.

narrowing = `{ $expected }` cannot hold every `{ $found }`, so the value may change
    .help = If that is what you want, say so with `{ $found }_TO_{ $expected }(…)`.

write_to_input = `{ $name }` is an input: the next scan reads it again from `{ $address }`
    .help = A program reads its inputs and writes its outputs. Use another variable to keep a value.

write_to_parameter = `{ $name }` is an input of this POU: its caller will not see the change
    .help = Write to a `VAR_OUTPUT` or a local variable, or declare it `VAR_IN_OUT`.

division_by_zero = this divides by zero, which stops the PLC
    .help = Change the divisor.

repeated_label = an earlier case already has this value, and wins
    .help = Give each value to one case only.

text_cut = this text has { $length } characters, and only { $capacity } are kept
    .help = Declare a longer string, such as `STRING[{ $length }]`.

write_to_internal = `{ $name }` is a working variable of its block
    .help = Declare it as a `VAR_INPUT` if other code must set it.

sum_of_texts = `+` does not join texts
    .help = Write `CONCAT(first, second)`.

not_before_comparison = `NOT` inverts the bits of the number here, before the comparison
    .help = To negate the comparison, put it in brackets: `NOT (n = 0)`.

enumeration_as_number = this is `{ $found }`, and is taken as `{ $expected }` by its number
    .help = Use the names of an enumeration’s values. `TO_INT(…)` gives their numbers.

boolean_algebra = `{ $found }` is arithmetic, and these are BOOLs
    .help = Write `{ $operator }`.

## Calls

unknown_function = there is no function or block instance called `{ $name }`
    .help = Check the name against the standard functions. A block, such as a timer, must first be declared in `VAR`.

not_callable = `{ $name }` is `{ $ty }`, so it cannot be called
    .help = Only functions and block instances take brackets. An array takes `[…]`.

call_of_type = `{ $name }` is a kind of block; only an instance of it can be called
    .help = Declare one, as in `my_block : { $name };`, and call `my_block(…)`.

unknown_parameter = `{ $callee }` has no parameter called `{ $name }`
    .help = Its parameters are { $parameters }.

argument_count = `{ $callee }` cannot be called with { $count } value(s)
    .help = Call it as `{ $callee }({ $parameters })`.

repeated_parameter = `{ $name }` is given twice
    .help = Keep one of the two.

missing_parameter = this call of `{ $callee }` lacks `{ $name }`
    .help = Add `{ $name } := …` between the brackets.

wrong_direction = `{ $name }` is { parameter_direction }
    .help = An input takes a value with `:=`; an output gives its value with `=>`.

block_in_expression = calling `{ $name }` gives no value
    .help = Call it on a line of its own, then read an output, such as `{ $name }.Q`.

recursion = a POU or an action cannot call itself: { $cycle }
    .help = Use a loop instead.

in_out_from_outside = `{ $name }` is a `VAR_IN_OUT`, which only exists during a call
    .help = Use the variable that you pass to the block.

never_called = `{ $name }` is never called, so the outputs of this `{ $block }` never change
    .help = Call it in every scan, with its inputs between the brackets: `{ $name }(…);`.

result_never_set = this function never sets its result
    .help = Assign it to the function’s own name: `{ $name } := …;`.

## Charts

unknown_step = there is no step called `{ $name }`
    .help = Declare it: `STEP { $name }: END_STEP`.

no_initial_step = this chart has no initial step, so it never starts
    .help = Write `INITIAL_STEP` for the step that is active at the start.

unknown_action = `{ $name }` is neither an action nor a variable
    .help = Declare a BOOL with this name, or write `ACTION { $name }: … END_ACTION`.

unknown_qualifier = `{ $found }` is not an action qualifier
    .help = Use N, S, R, P, P1 or P0; or L, D, SD, DS or SL with a duration.

missing_duration = the qualifier `{ $qualifier }` needs a duration
    .help = Write `({ $qualifier }, T#2s)`.

needless_argument = the qualifier `{ $qualifier }` takes nothing more
    .help = Remove this. Only L, D, SD, DS and SL take a duration, and only one.

statement_in_chart = a statement cannot stand between the steps of a chart
    .help = Put it in an `ACTION`, or in a second `PROGRAM`.

chart_in_function = a function remembers nothing between calls, so it cannot hold a chart
    .help = Make it a `FUNCTION_BLOCK`.

step_as_value = `{ $name }` is a step, not a value
    .help = `{ $name }.X` is TRUE while it is active, and `{ $name }.T` says for how long.

unreachable_step = the step `{ $name }` can never become active
    .help = Add a transition that leads to it: `TRANSITION FROM … TO { $name }`.

unused_action = nothing runs the action `{ $name }`
    .help = Write `{ $name }(N);` in a step.

macro_step_ends = the macro-step `{ $name }` needs one `ENTRY_STEP` and one `EXIT_STEP`
    .help = A transition to it activates its entry step, and one from it waits for its exit step.

not_a_chart = `{ $name }` is not a chart that can be given this order
    .help = `FORCE` and `FREEZE` name a `CHART` of the same body. `GSTART` and its kin may also name a program that is a chart.

foreign_step = `{ $name }` is not a step of `{ $chart }`
    .help = A chart can only be forced to steps of its own.

circular_orders = `{ $name }` gives orders to itself, or to a chart that gives it orders
    .help = Orders go one way, down a hierarchy. To answer, let the higher chart test a step of the lower one.

chart_qualifier = `{ $name }` is a chart, so it takes N, S or R, and no condition
    .help = N runs it while the step is active, S starts it, and R kills it.

overlapping_selection = this condition and an earlier one that leaves `{ $name }` can be true together
    .help = Make them exclude each other, as in `a AND NOT b`, or choose with `(PRIORITY := 1)`. As it is, SFC takes the first branch, and GRAFCET takes both.

join_never_ready = this transition waits for `{ $first }` and `{ $second }`, which are never active together
    .help = Branches that join must start together, from one transition: `TO (a, b)`. The branches of a selection each end with their own transition.

unjoined_branches = parallel branches can reach `{ $name }` one by one, without waiting for each other
    .help = End them with one transition that leaves them all: `FROM (a, b)`.

condition_never_set = this transition never fires, because nothing gives it its condition
    .help = End a rung with the coil `(_)`, or write `_ := …;`. In IL, leave a `BOOL` as the current result.

## Configurations

unknown_program = there is no program called `{ $name }`
    .help = After the colon comes the name of a `PROGRAM`.

unknown_task = there is no task called `{ $name }`
    .help = Declare it: `TASK { $name }(INTERVAL := T#10ms, PRIORITY := 1);`.

second_configuration = a project has only one configuration
    .help = Move these resources and globals into the first.

open_address = `{ $path }` is declared with `*`, and has not been given its address
    .help = Give it one in the configuration: `VAR_CONFIG { $path } AT … END_VAR`.

## Instruction List

no_current_result = `{ $operator }` works on the current result, and there is none here
    .help = Load one first with `LD`. After a label, every way of getting there must bring one, of the same type.

operand_count = `{ $operator }` takes { $count } operand(s)
    .help = Write one instruction on each line: the operator, then its operand.

unknown_label = there is no label `{ $name }` in this body or action
    .help = Write `{ $name }:` before an instruction, or after `RUNG`.

jump_in_brackets = a jump or a label cannot stand between `(` and `)`
    .help = Close the brackets first.

## Ladder and FBD

wire_outside_network = the wire `{ $name }` is outside any rung or network
    .help = Wires exist between `RUNG` and `END_RUNG`, or `NETWORK` and `END_NETWORK`. Elsewhere, use a variable.

dead_wire = nothing in this network gives `{ $name }` a value
    .help = Feed it with `=> { $name }`. To pass a value between networks, or round a loop whose type is not clear, use a variable.

wire_written_twice = `{ $name }` has two sources, and carries `{ $ty }`
    .help = Only BOOL wires can be joined, as an OR. Choose between values with `SEL`.

coil_written_twice = a later coil writes `{ $name }` again in every scan, and the last write wins
    .help = Only the rungs in between see this one. Put the conditions in parallel before one coil, or use only `(S …)` and `(R …)`.

unconnected_input = nothing is connected to `{ $name }` of `{ $callee }`, so it reads its default
    .help = Connect a value, even if it is 0 or FALSE.

power_not_taken = the power of the rung does not go into `{ $name }`, which runs whatever comes before it
    .help = Connect it to an input with `_`, as in `IN := _` or `EN := _`.

power_not_given = the power of the rung goes past `{ $name }`, and not through it
    .help = Take it from an output with `_`, as in `Q => _`.

## S7-200 and ISaGRAF

operand_kind =
    { $kind ->
        [bit] a bit, such as `I0.0`, `M1.2` or `T37`
        [byte] a byte, such as `VB10`
        [word] a word, such as `VW10`
        [double] a double word, such as `VD10`
        [real] a real, in a double word such as `VD10`
        [constant] a whole number
        [timer] a timer, such as `T37`
        [counter] a counter, such as `C0`
        [step] a sequence bit, such as `S0.1`
        [table] the first byte of a table in V memory, such as `VB100`
        [pointer] a pointer in V, in L or in `AC1` to `AC3`, such as `*VD10`
       *[writable] an address that the program may write
    }
instruction_place =
    { $place ->
        [segment] between `LSCR` and `SCRE`
        [SBR] in a subroutine
        [INT] in an interrupt routine
       *[OB] in the main program
    }
block_kind =
    { $kind ->
        [INT] interrupt routine
       *[SBR] subroutine
    }

unknown_instruction = `{ $found }` is not an instruction of the S7-200
    .help = Write one instruction on each line, as in `LD I0.0`. A comment starts with `//`.

not_simulated = `{ $found }` exists on an S7-200, but FlexPLC does not simulate it
    .help = Remove it, or do its work with other instructions. Communication, high-speed counters, pulses, tables, the calendar and text conversions are left out.

operand_list = `{ $name }` does not take this many operands
    .help = Write it as `{ $form }`. A real has a decimal point, as in `1.5`.

wrong_operand = `{ $found }` is not { operand_kind }
    .help = The instruction decides what each operand is. In an address, B is a byte, W a word of two bytes, and D a double word of four.

no_such_address = an S7-200 has no `{ $found }`
    .help = These addresses go from `{ $first }` to `{ $last }`. Bits count from 0 to 7, and analogue words have even numbers.

unknown_symbol = `{ $name }` is neither an address nor a symbol
    .help = Write an address such as `I0.0`, or add a line such as `{ $name } I0.0` before the program.

empty_stack = `{ $name }` takes { $count } value(s) from the logic stack, and this network has loaded fewer
    .help = Each `LD` loads one. A counter needs one for each of its inputs, with the reset last.

wrong_timer = `{ $timer }` cannot be a `{ $name }`
    .help = The number of a timer decides its kind. `{ $name }` takes { $numbers }.

shared_timer = `{ $timer }` is both a `TON` and a `TOF`
    .help = Give each its own number.

missing_label = this jump has no `{ $label }` to go to
    .help = Write `{ $label }` where it should land. A jump cannot leave its block.

misplaced_instruction = `{ $name }` can only stand { instruction_place }
    .help = The main program ends with `END`, a subroutine with `CRET`, and an interrupt routine with `CRETI`. A segment runs from `LSCR` to `SCRE`.

unknown_block = the project has no { block_kind } `{ $name }`
    .help = Export the project with all its blocks. Micro/WIN leaves out those of its libraries and wizards.

duplicate_block = the project already has a block `{ $name }`
    .help = Keep one of the two. Instructions outside any block belong to the main program, `OB1`.

bad_declaration = `{ $found }` does not declare a local variable
    .help = Write its name and its type, as in `speed:INT;`. The types are BOOL, BYTE, WORD, INT, DWORD, DINT, REAL and STRING.

event_not_simulated = FlexPLC does not simulate interrupt event { $event }
    .help = It has the edges of `I0.0` to `I0.3` (0 to 7), the timed interrupts (10 and 11), and `T32` and `T96` (21 and 22).

bad_record = this symbol has no name that a program could use
    .help = Write its address, its name, and `+I`, `+O` or `+X`, as in `#1001,START,+I`.

not_in_symbols = `{ $name }` is not in the symbols file, so it is taken for an internal variable
    .help = If it is an input or an output, add it there with `+I` or `+O`.

other_line = `{ $name }` gets `{ $line }` from its place among the symbols, but the machine has it at `{ $address }`
    .help = Inputs and outputs take the lines in the order of their declarations. Declare them in the machine’s order.

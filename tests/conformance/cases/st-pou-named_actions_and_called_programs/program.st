FUNCTION_BLOCK tally
  VAR_OUTPUT n : INT; END_VAR
  bump();
  bump();
  ACTION bump: n := n + 1; END_ACTION
  ACTION clear: n := 0; RETURN; n := 99; END_ACTION
END_FUNCTION_BLOCK

PROGRAM helper
  VAR_INPUT by : INT; END_VAR
  VAR_OUTPUT sum : INT; END_VAR
  sum := sum + by;
END_PROGRAM

PROGRAM main
  VAR first, second : tally; seen : INT; END_VAR
  first();
  second.bump();
  IF first.n > 2 THEN first.clear(); END_IF
  helper(by := 5);
  seen := helper.sum;
END_PROGRAM

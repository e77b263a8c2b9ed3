FUNCTION_BLOCK lane
  VAR_INPUT delay : TIME; END_VAR
  VAR_OUTPUT open : BOOL; laps : INT; END_VAR
  VAR_IN_OUT total : INT; END_VAR
  VAR wait : TON; END_VAR
  INITIAL_STEP shut: count(N); END_STEP
  TRANSITION FROM shut TO passing := wait.Q; END_TRANSITION
  STEP passing: open(N); lap(P); END_STEP
  ACTION count: wait(IN := TRUE, PT := delay); END_ACTION
  ACTION lap: laps := laps + 1; total := total + 1; END_ACTION
END_FUNCTION_BLOCK

PROGRAM main
  VAR
    lanes : ARRAY[1..2] OF lane;
    i, total : INT;
  END_VAR
  FOR i := 1 TO 2 DO
    lanes[i](delay := T#10ms * i, total := total);
  END_FOR;
END_PROGRAM

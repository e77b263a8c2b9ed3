PROGRAM main
  VAR order : INT; END_VAR
  CASE order OF 1: GFREEZE(child); 2: GRST(child); 3: GKILL(child); END_CASE;
END_PROGRAM

PROGRAM child
  VAR stored, late : BOOL; END_VAR
  INITIAL_STEP first: stored(S); late(SD, T#30ms); END_STEP
  TRANSITION FROM first TO second := TRUE; END_TRANSITION
  STEP second: END_STEP
END_PROGRAM

PROGRAM main
  VAR go, limited, late : BOOL; wait : TIME := T#40ms; END_VAR
  INITIAL_STEP idle: END_STEP
  TRANSITION FROM idle TO work := go; END_TRANSITION
  STEP work: limited(L, T#20ms); late(SD, wait); END_STEP
  TRANSITION FROM work TO done := work.T >= T#30ms; END_TRANSITION
  STEP done: END_STEP
  TRANSITION FROM done TO wipe := done.T >= T#30ms; END_TRANSITION
  STEP wipe: late(R); END_STEP
END_PROGRAM

PROGRAM main
  VAR mode, entries : INT; go, motor : BOOL; END_VAR
  {grafcet}
  CHART safety:
    INITIAL_STEP normal: END_STEP
    TRANSITION FROM normal TO held := mode = 1; END_TRANSITION
    STEP held: FREEZE production; END_STEP
    TRANSITION FROM held TO off := mode = 2; END_TRANSITION
    STEP off: FORCE production TO (); END_STEP
    TRANSITION FROM off TO placed := mode = 3; END_TRANSITION
    STEP placed: FORCE production TO (12); END_STEP
    TRANSITION FROM placed TO reset := mode = 4; END_TRANSITION
    STEP reset: FORCE production TO INIT; END_STEP
    TRANSITION FROM reset TO normal := mode = 0; END_TRANSITION
    TRANSITION FROM normal TO reset := mode = 4; END_TRANSITION
  END_CHART
  CHART production:
    INITIAL_STEP 10: END_STEP
    TRANSITION FROM 10 TO 11 := go; END_TRANSITION
    STEP 11: motor(N); tally(P); END_STEP
    TRANSITION FROM 11 TO 12 := NOT go; END_TRANSITION
    STEP 12: END_STEP
  END_CHART
  ACTION tally: entries := entries + 1; END_ACTION
END_PROGRAM

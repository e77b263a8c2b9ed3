{grafcet}
PROGRAM main
  VAR go, latched : BOOL; runs, pulses : INT; END_VAR
  INITIAL_STEP 1: END_STEP
  TRANSITION FROM 1 TO 2 := go; END_TRANSITION
  STEP 2: latched(S); work(S); pulse(P); END_STEP
  TRANSITION FROM 2 TO 3 := latched; END_TRANSITION
  STEP 3: latched(R); work(R); END_STEP
  TRANSITION FROM 3 TO 4 := NOT latched; END_TRANSITION
  STEP 4: END_STEP
  INITIAL_STEP 9: pulse(R); END_STEP
  ACTION work: runs := runs + 1; END_ACTION
  ACTION pulse: pulses := pulses + 1; END_ACTION
END_PROGRAM

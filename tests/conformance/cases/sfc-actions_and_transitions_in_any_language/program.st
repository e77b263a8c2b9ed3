PROGRAM main
  VAR go, lamp : BOOL; tests, n : INT; END_VAR
  INITIAL_STEP idle: END_STEP
  TRANSITION FROM idle TO work:
    RUNG [go] (_); END_RUNG
  END_TRANSITION
  STEP work: light(N); count(N); END_STEP
  TRANSITION enough FROM work TO idle:
    tests := tests + 1;
    enough := n >= 2;
  END_TRANSITION
  ACTION light: RUNG [n > 0] (lamp); END_RUNG END_ACTION
  ACTION count: NETWORK n := ADD(n, 1); END_NETWORK END_ACTION
END_PROGRAM

PROGRAM main
  VAR order : DINT; END_VAR
  INITIAL_STEP first: leave(P0); END_STEP
  TRANSITION FROM first TO second := TRUE; END_TRANSITION
  STEP second: hold(N); arrive(P1); leave(P0); END_STEP
  TRANSITION FROM second TO second := TRUE; END_TRANSITION
  ACTION hold: order := order * 10 + 3; END_ACTION
  ACTION arrive: order := order * 10 + 2; END_ACTION
  ACTION leave: order := order * 10 + 1; END_ACTION
END_PROGRAM

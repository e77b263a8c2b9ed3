PROGRAM main
  VAR order, status : INT; seen : BOOL; END_VAR
  status := GSTATUS(child);
  seen := child.run.X;
  CASE order OF
    1: GSTART(child);
    2: GFREEZE(child);
    3: GRST(child);
    4: GKILL(child);
    5: GKILL(child); GSTART(child);
  END_CASE;
END_PROGRAM

PROGRAM child
  VAR motor : BOOL; END_VAR
  INITIAL_STEP run: motor(N); END_STEP
  TRANSITION FROM run TO done := run.T >= T#30ms; END_TRANSITION
  STEP done: END_STEP
END_PROGRAM

VAR_GLOBAL
  busy, begins : BOOL;
  cycle_time : LREAL;
  work_done : BOOL;    // The three stations have finished, and the table has yet to turn.
  condemned : BOOL;    // From the start of a bad part's test until the operator's Reset.
  awaiting : BOOL;     // The part of that time in which the tester is back up.
  had_bad : BOOL;      // In this cycle.
  gave_up_early : BOOL;
  passes : INT;        // Into the part under the drill.
  half_raised : BOOL;  // The drill came back to the bottom without having been to the top.
  dwelt : LREAL;       // The length of its latest stay at the bottom.
  dwelt_ms : DINT;
END_VAR

PROGRAM observer
  VAR arrival, test_ends : R_TRIG; patience : TON; touch : R_TRIG; has_risen : BOOL; END_VAR

  arrival(CLK := indexed);
  IF arrival.Q THEN busy := FALSE; END_IF;
  begins := run AND NOT busy;
  IF begins THEN
    busy := TRUE;
    cycle_time := 0.0;
    had_bad := FALSE;
  ELSIF busy THEN
    cycle_time := cycle_time + scan_time;
  END_IF;

  test_ends(CLK := tester_top);
  IF testing.exists AND testing.flawed AND NOT tester_top THEN
    condemned := TRUE;
    had_bad := TRUE;
  END_IF;
  patience(IN := condemned, PT := T#1850ms);
  gave_up_early := condemned AND tester_raise AND NOT patience.Q;
  awaiting := awaiting OR (condemned AND test_ends.Q);
  IF awaiting AND reset THEN
    awaiting := FALSE;
    condemned := FALSE;
  END_IF;

  work_done := at_rest AND loading.exists AND drilling.drilled AND NOT testing.exists AND NOT condemned;

  IF NOT indexed THEN passes := 0; END_IF;
  has_risen := has_risen OR drill_top;
  touch(CLK := drill_bottom);
  IF touch.Q THEN
    passes := passes + 1;
    half_raised := NOT has_risen;
    has_risen := FALSE;
    dwelt := 0.0;
  ELSIF drill_bottom THEN
    dwelt := dwelt + scan_time;
  END_IF;
  dwelt_ms := LREAL_TO_DINT(1000.0 * dwelt);
END_PROGRAM

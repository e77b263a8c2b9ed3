PROGRAM main
  VAR run, skip, ok, done, jumped : BOOL; total, laps, count : INT; delay : TON; parts : CTU; END_VAR
  RUNG [run] ADD(EN := _, IN1 := total, IN2 := 2, OUT => total, ENO => _) (ok); END_RUNG
  RUNG [run] delay(IN := _, PT := T#10ms, Q => _) (done); END_RUNG
  RUNG count := -1; [run] parts(EN := _, CU := TRUE, RESET := FALSE, CV => count); END_RUNG
  RUNG [skip] (JMP last) (jumped); END_RUNG
  RUNG laps := laps + 1; END_RUNG
  RUNG last: [skip] (RETURN); END_RUNG
  RUNG laps := laps + 10; END_RUNG
END_PROGRAM

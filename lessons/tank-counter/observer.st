VAR_GLOBAL
  draining : BOOL;
  counted : INT;    // The openings of the program's own valve, so that one mistake costs one rule.
  overdue : BOOL;
END_VAR

PROGRAM observer
  VAR tally : CTU; delay : TON; END_VAR
  draining := level_max OR (draining AND level_min);
  tally(CU := valve, R := reset, PV := 8, CV => counted);
  delay(IN := tally.Q, PT := T#1s, Q => overdue);
END_PROGRAM

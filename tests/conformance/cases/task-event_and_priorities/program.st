PROGRAM slow
  order := order * 10 + 1;
END_PROGRAM

PROGRAM urgent
  order := order * 10 + 2;
END_PROGRAM

CONFIGURATION plant
  VAR_GLOBAL alarm : BOOL; order : DINT; END_VAR
  TASK cyclic(INTERVAL := T#10ms, PRIORITY := 5);
  TASK event(SINGLE := alarm, PRIORITY := 0);
  PROGRAM first WITH cyclic : slow;
  PROGRAM second WITH event : urgent;
END_CONFIGURATION

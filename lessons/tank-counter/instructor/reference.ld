PROGRAM tank
  VAR wear : CTU; delay : TON; END_VAR

  RUNG <[level_max] | [valve]> [level_min] (valve); END_RUNG
  RUNG [valve] wear(CU := _, R := reset, PV := 8, Q => _, CV => display) (lamp); END_RUNG
  RUNG [lamp] delay(IN := _, PT := T#1s, Q => _) (buzzer); END_RUNG
END_PROGRAM

PROGRAM cart
  VAR stay : TON; warning : TOF; END_VAR
  RUNG <[I1] [/O3] | [O1]> [I3] (O1); END_RUNG
  RUNG [/I3] stay(IN := _, PT := T#3s); END_RUNG
  RUNG <[stay.Q] | [O2]> [I2] (O2); END_RUNG
  RUNG <[O1] | [I2]> warning(IN := _, PT := T#2s, Q => _) (O3); END_RUNG
END_PROGRAM

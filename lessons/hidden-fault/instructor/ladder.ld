PROGRAM sump
  VAR single, both, second : BOOL; END_VAR

  RUNG <[level_high] | [single]> [level_low] (single); END_RUNG
  RUNG <[level_top] | [both]> [level_low] (both); END_RUNG
  RUNG [N level_low] XOR(EN := _, IN1 := second, IN2 := TRUE, OUT => second); END_RUNG
  RUNG <[single] [/second] | [both]> (pump_1); END_RUNG
  RUNG <[single] [second] | [both]> (pump_2); END_RUNG
  RUNG [reset] (R alarm); END_RUNG
  RUNG [level_top] [/level_high] (S alarm); END_RUNG
END_PROGRAM

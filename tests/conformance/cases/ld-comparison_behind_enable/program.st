PROGRAM main
  VAR enable, lamp, kept, inverse : BOOL; level : INT; END_VAR
  RUNG [enable] GT(EN := _, IN1 := level, IN2 := 5, OUT => _) (lamp); END_RUNG
  RUNG [enable] GT(EN := _, IN1 := level, IN2 := 5, OUT => kept); END_RUNG
  NETWORK
    LT(EN := enable, IN1 := level, IN2 := 10, NOT OUT => @high);
    inverse := @high;
  END_NETWORK
END_PROGRAM

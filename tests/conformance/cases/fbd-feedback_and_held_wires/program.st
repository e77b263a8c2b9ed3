PROGRAM main
  VAR enable : BOOL; x, sum, held, alone : INT; pulse : BOOL; half : REAL; END_VAR
  NETWORK
    ADD(IN1 := @total, IN2 := x, OUT => @total);
    sum := @total;
  END_NETWORK
  NETWORK
    MUL(EN := enable, IN1 := x, IN2 := 10, OUT => @scaled);
    held := ADD(@scaled, 1);
  END_NETWORK
  NETWORK
    @two := 2;
    SUB(IN2 := x, OUT => alone);
    half := DIV(INT_TO_REAL(x), @two);
    pulse := AND(enable, RISING(x > 2));
  END_NETWORK
END_PROGRAM

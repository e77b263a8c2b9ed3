PROGRAM main
  VAR a, enable, rose : BOOL; big : INT := 30000; nested, wired : INT; END_VAR
  NETWORK MOVE(EN := enable, IN := RISING(a), OUT => rose); END_NETWORK
  NETWORK
    nested := DIV(ADD(big, big), 2);
    @sum := ADD(big, big);
    wired := DIV(@sum, 2);
  END_NETWORK
END_PROGRAM

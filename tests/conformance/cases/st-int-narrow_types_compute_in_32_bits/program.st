PROGRAM main
  VAR
    a : INT := 30000;
    u : USINT := 3;
    zero : INT;
    mean : INT;
    wrapped : INT;
    wide : DINT;
    passed : DINT;
    exceeds : BOOL;
    below : BOOL;
    stored : USINT;
    mixed : DINT;
    mod_zero : INT;
    literal : DINT;
  END_VAR
  mean := (a + a) / 2;
  wrapped := a + a;
  wide := a * 3;
  passed := INT_TO_DINT(a + a);
  exceeds := a + a > a;
  below := u - 5 < 0;
  stored := u - 5;
  mixed := a + UINT#60000;
  mod_zero := a MOD zero;
  literal := a + 100000;
END_PROGRAM

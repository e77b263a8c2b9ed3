FUNCTION counted : BOOL
  VAR_IN_OUT n : INT; END_VAR
  n := n + 1;
  counted := TRUE;
END_FUNCTION

PROGRAM main
  VAR
    zero, calls : INT;
    table : ARRAY[1..2] OF INT;
    divided : BOOL;
    indexed : BOOL;
    skipped : BOOL;
    ran : BOOL;
    total : INT;
  END_VAR
  divided := zero <> 0 AND 10 / zero > 1;
  indexed := zero < 1 OR table[zero] > 0;
  skipped := zero > 0 AND counted(calls);
  ran := zero = 0 AND counted(calls);
  total := calls;
END_PROGRAM

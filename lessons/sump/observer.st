VAR_GLOBAL
  emptying, needs_both : BOOL;
  duty : INT := 1;   // The pump whose turn it is.
  emptied : INT;
END_VAR

PROGRAM observer
  emptying := emptying OR level_high;
  needs_both := needs_both OR level_top;
  IF emptying AND NOT level_low THEN
    emptying := FALSE;
    needs_both := FALSE;
    duty := 3 - duty;
    emptied := emptied + 1;
  END_IF;
END_PROGRAM

VAR_GLOBAL
  emptying, needs_both : BOOL;
  duty : INT := 1;   // The pump whose turn it is.
  emptied : INT;
  proven : BOOL;
  lamp_lights : R_TRIG;
END_VAR

PROGRAM observer
  emptying := emptying OR level_high OR level_top;
  needs_both := needs_both OR level_top;
  IF emptying AND NOT level_low THEN
    emptying := FALSE;
    needs_both := FALSE;
    duty := 3 - duty;
    emptied := emptied + 1;
  END_IF;

  // Water cannot be above one float without being above those below it.
  proven := (proven AND NOT reset)
    OR (plc.level_top AND NOT plc.level_high) OR (plc.level_high AND NOT plc.level_low);
  lamp_lights(CLK := alarm);
END_PROGRAM

// This program ran the sump for years.

PROGRAM sump
  VAR
    emptying, both, second : BOOL;
  END_VAR

  // The sump is full: empty it.
  IF level_high THEN
    emptying := TRUE;
  END_IF;

  // One pump is not enough.
  IF emptying AND level_top THEN
    both := TRUE;
  END_IF;

  // Empty: next time, the other pump.
  IF emptying AND NOT level_low THEN
    emptying := FALSE;
    both := FALSE;
    second := NOT second;
  END_IF;

  pump_1 := emptying AND (both OR NOT second);
  pump_2 := emptying AND (both OR second);
END_PROGRAM

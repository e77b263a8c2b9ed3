// The wire of the high float is cut, so the top float stands in for it.

PROGRAM sump
  VAR
    emptying, both, second : BOOL;
  END_VAR

  // The sump is full: empty it.
  IF level_high OR level_top THEN
    emptying := TRUE;
  END_IF;

  // One pump is not enough.
  IF level_top THEN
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

  alarm := (level_top AND NOT level_high) OR (alarm AND NOT reset);
END_PROGRAM

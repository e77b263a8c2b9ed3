// No counter block: the count goes up in the scan that opens the valve.
PROGRAM tank
  VAR delay : TON; END_VAR

  IF level_max AND NOT valve THEN
    valve := TRUE;
    display := display + 1;
  ELSIF NOT level_min THEN
    valve := FALSE;
  END_IF;
  IF reset THEN display := 0; END_IF;
  lamp := display >= 8;
  delay(IN := lamp, PT := T#1s, Q => buzzer);
END_PROGRAM

VAR_GLOBAL
  wanted : BOOL;
  presses : INT;
  changes : INT;   // Of the contactor, since the latest press began.
END_VAR

PROGRAM observer
  VAR was_pressed, was_on : BOOL; END_VAR
  IF forward AND NOT was_pressed THEN
    wanted := NOT wanted;
    presses := presses + 1;
    changes := 0;
  END_IF;
  IF km_forward <> was_on THEN changes := changes + 1; END_IF;
  was_pressed := forward;
  was_on := km_forward;
END_PROGRAM

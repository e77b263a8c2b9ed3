PROGRAM main
  VAR
    b : USINT;
    i : INT;
    top : INT := 32767;
    bytes, highest, down, odd : INT;
  END_VAR
  FOR b := 0 TO 255 DO bytes := bytes + 1; END_FOR;
  FOR i := top - 4 TO top BY 2 DO highest := highest + 1; END_FOR;
  FOR b := 3 TO 0 BY -1 DO down := down + 1; END_FOR;
  FOR i := 1 TO 5 DO
    IF i MOD 2 = 0 THEN CONTINUE; END_IF
    odd := odd + i;
  END_FOR
END_PROGRAM

PROGRAM main
  VAR i, turns : INT; last : INT := 10; END_VAR
  FOR i := 1 TO last DO
    last := last - 1;
    turns := turns + 1;
  END_FOR;
END_PROGRAM

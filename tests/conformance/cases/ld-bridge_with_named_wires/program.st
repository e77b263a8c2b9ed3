PROGRAM main
  VAR a, b, c, d, e, y : BOOL; END_VAR
  RUNG
    [a] => @top [e] => @bottom;
    [b] => @bottom;
    <@top [c] | @bottom [d]> (y);
  END_RUNG
END_PROGRAM

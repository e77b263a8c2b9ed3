PROGRAM main
  VAR
    half : REAL := 0.5;
    a : INT;
    b : INT;
    c : INT;
    d : DINT;
    e : INT;
    f : DINT;
    g : SINT;
    h : REAL;
    i : TIME;
    j : BOOL;
    k : REAL;
    l : REAL;
  END_VAR
  a := REAL_TO_INT(half);
  b := REAL_TO_INT(half + 1);
  c := REAL_TO_INT(half + 2);
  d := LREAL_TO_DINT(-half - 3);
  e := TRUNC(-half - 3.2);
  f := REAL_TRUNC_DINT(half * 7);
  g := TO_SINT(half * 400);
  h := TIME_TO_REAL(T#16.6667ms);
  i := REAL_TO_TIME(half * 3);
  j := REAL_TO_BOOL(half);
  k := 7 / 2;
  l := half / 3;
END_PROGRAM

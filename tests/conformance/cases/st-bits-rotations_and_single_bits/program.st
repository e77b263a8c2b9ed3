PROGRAM main
  VAR
    b : BYTE := 16#81;
    w : WORD := 16#8001;
    i : INT := -1;
    left : BYTE;
    right : WORD;
    full : BYTE;
    gone : WORD;
    low : BOOL;
    next : BOOL;
    sign : BOOL;
    bare : DWORD;
  END_VAR
  left := ROL(b, 1);
  right := ROR(w, 4);
  full := ROR(b, 8);
  gone := SHL(w, 16);
  low := w.0;
  next := w.%X1;
  sign := i.15;
  bare := SHL(1, 20);
END_PROGRAM

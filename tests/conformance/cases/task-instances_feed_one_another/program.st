TYPE lamp : (off, lit); fan : (off, fast); END_TYPE

FUNCTION next : INT
  VAR_IN_OUT n : INT; END_VAR
  n := n + 1;
  next := n;
END_FUNCTION

PROGRAM stage
  VAR_INPUT given : INT; END_VAR
  VAR_OUTPUT sum : INT; idle : BOOL; END_VAR
  VAR n : INT; blower : fan; END_VAR
  sum := given + n * 2 ** 3 + next(n);
  idle := off = blower;
END_PROGRAM

CONFIGURATION plant
  PROGRAM first : stage(given := 100);
  PROGRAM second : stage(given := first.sum);
END_CONFIGURATION

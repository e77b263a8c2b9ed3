// A variable of each kind, for input files and conditions to name.
TYPE
  Mode : (idle, busy);
  Pair : STRUCT low, high : INT; END_STRUCT;
END_TYPE

PROGRAM main
  VAR
    start AT %IX0.0 : BOOL;
    level AT %IW1 : INT;
    lamp AT %QX0.0 : BOOL;
    bits : WORD;
    big : ULINT;
    share : SINT (0..100);
    heat : REAL;
    exact : LREAL;
    delay : TIME;
    day : DATE;
    hour : TOD;
    stamp : DT;
    label : STRING[4];
    wide : WSTRING[4];
    state : Mode;
    grid : ARRAY[-1..1, 0..2] OF Pair;
    wait : TON;
  END_VAR

  INITIAL_STEP 1: END_STEP
  TRANSITION FROM 1 TO fill := start; END_TRANSITION
  STEP fill: lamp(N); END_STEP
  TRANSITION FROM fill TO 1 := level > 50; END_TRANSITION
END_PROGRAM

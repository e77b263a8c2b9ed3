PROGRAM main
  VAR
    signed AT %MW0 : INT;
    pattern AT %MW0 : WORD;
    low_bit AT %MX0.0 : BOOL;
    deep AT %IX1.2.3.4 : BOOL;
    copy : DINT;
  END_VAR
  signed := -2;
  copy := pattern;
  %QX0.1 := deep;
  %MW0 := %MW0 - 1;
END_PROGRAM

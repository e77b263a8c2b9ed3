FUNCTION_BLOCK blinker
  VAR lamp AT %Q* : BOOL; count : INT; END_VAR
  lamp := NOT lamp;
  count := count + 1;
END_FUNCTION_BLOCK

PROGRAM main
  VAR_INPUT gain : INT; END_VAR
  VAR_OUTPUT sum : INT; END_VAR
  VAR left, right : blinker; END_VAR
  left();
  right();
  sum := gain * right.count;
END_PROGRAM

CONFIGURATION plant
  VAR_GLOBAL total : INT; END_VAR
  RESOURCE cpu ON PLC
    PROGRAM line : main(gain := 2, sum => total);
  END_RESOURCE
  VAR_ACCESS
    laps : cpu.line.left.count : INT READ_ONLY;
  END_VAR
  VAR_CONFIG
    cpu.line.left.lamp AT %QX0.0 : BOOL;
    cpu.line.right.lamp AT %QX0.1 : BOOL := TRUE;
    cpu.line.right.count : INT := 100;
  END_VAR
END_CONFIGURATION

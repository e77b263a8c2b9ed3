VAR_GLOBAL
  wanted : BOOL;
END_VAR

PROGRAM observer
  wanted := (forward OR wanted) AND plc.stop_nc AND thermal_ok;
END_PROGRAM

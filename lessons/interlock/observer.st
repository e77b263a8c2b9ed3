VAR_GLOBAL
  may_run : BOOL;
  forward_due, reverse_due : BOOL;       // It must be on.
  forward_asked, reverse_asked : BOOL;   // It may be on.
  too_soon : BOOL;
END_VAR

PROGRAM observer
  VAR
    forward_off, reverse_off : LREAL := 100.0;   // The seconds since each was last on.
    is_free : BOOL;
  END_VAR

  may_run := plc.stop_nc AND thermal_ok;
  is_free := MIN(forward_off, reverse_off) >= 2.1 AND (forward XOR reverse);
  forward_due := may_run AND (forward_due OR forward AND (is_free OR km_forward AND NOT reverse));
  reverse_due := may_run AND (reverse_due OR reverse AND (is_free OR km_reverse AND NOT forward));
  forward_asked := may_run AND (forward OR forward_asked AND km_forward);
  reverse_asked := may_run AND (reverse OR reverse_asked AND km_reverse);

  forward_off := SEL(km_forward, forward_off + scan_time, 0.0);
  reverse_off := SEL(km_reverse, reverse_off + scan_time, 0.0);
  too_soon := (km_forward OR km_reverse) AND MAX(forward_off, reverse_off) < 1.9;
END_PROGRAM

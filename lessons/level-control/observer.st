VAR_GLOBAL
  error_mm : DINT;
  mean_order : LREAL;   // The order to the valve, smoothed with a time constant of 1 s.
END_VAR

PROGRAM observer
  error_mm := LREAL_TO_DINT(1000.0 * ABS(water - setpoint));
  mean_order := mean_order + (control_valve - mean_order) * scan_time;
END_PROGRAM

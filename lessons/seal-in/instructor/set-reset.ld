// The reset comes last, so it wins.
PROGRAM starter
  VAR running : BOOL; END_VAR
  RUNG [forward] (S running); END_RUNG
  RUNG <[/stop_nc] | [/thermal_ok]> (R running); END_RUNG
  RUNG [running] (km_forward) (lamp_run); END_RUNG
  RUNG [/thermal_ok] (lamp_fault); END_RUNG
END_PROGRAM

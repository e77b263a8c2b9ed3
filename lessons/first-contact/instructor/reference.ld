PROGRAM jog
  RUNG [forward] [thermal_ok] (km_forward) (lamp_run); END_RUNG
  RUNG [/thermal_ok] (lamp_fault); END_RUNG
END_PROGRAM

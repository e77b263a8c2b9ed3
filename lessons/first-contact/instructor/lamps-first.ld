PROGRAM jog
  RUNG [km_forward] (lamp_run); END_RUNG
  RUNG [thermal_ok] (/lamp_fault); END_RUNG
  RUNG [/lamp_fault] [forward] (km_forward); END_RUNG
END_PROGRAM

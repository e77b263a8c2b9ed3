PROGRAM starter
  RUNG <[forward] | [km_forward]> [stop_nc] [thermal_ok] (km_forward) (lamp_run); END_RUNG
  RUNG [/thermal_ok] (lamp_fault); END_RUNG
END_PROGRAM

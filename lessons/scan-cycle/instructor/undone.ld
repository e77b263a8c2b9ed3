PROGRAM toggle
  RUNG [P forward] [/km_forward] (S km_forward); END_RUNG
  RUNG [P forward] [km_forward] (R km_forward); END_RUNG
  RUNG [km_forward] (lamp_run); END_RUNG
END_PROGRAM

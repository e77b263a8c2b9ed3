PROGRAM toggle
  VAR pulse : BOOL; END_VAR
  RUNG [P forward] (pulse); END_RUNG
  RUNG <[pulse] [/km_forward] | [/pulse] [km_forward]> (km_forward); END_RUNG
  RUNG [km_forward] (lamp_run); END_RUNG
END_PROGRAM

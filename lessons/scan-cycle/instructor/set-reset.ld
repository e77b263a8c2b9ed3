// The edge is made by hand, and the decision to stop is taken before anything is written.
PROGRAM toggle
  VAR was_pressed, stopping : BOOL; END_VAR
  RUNG [forward] [/was_pressed] [km_forward] (stopping); END_RUNG
  RUNG [forward] [/was_pressed] (S km_forward); END_RUNG
  RUNG [stopping] (R km_forward); END_RUNG
  RUNG [forward] (was_pressed); END_RUNG
  RUNG [km_forward] (lamp_run); END_RUNG
END_PROGRAM

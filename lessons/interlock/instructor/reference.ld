// Each timer comes straight after its contactor, so the next rung sees it in the same scan.
PROGRAM reversing
  VAR was_forward, was_reverse : TOF; END_VAR
  RUNG <[forward] | [km_forward]> [stop_nc] [thermal_ok] [/was_reverse.Q] (km_forward); END_RUNG
  RUNG [km_forward] was_forward(IN := _, PT := T#2s); END_RUNG
  RUNG <[reverse] | [km_reverse]> [stop_nc] [thermal_ok] [/was_forward.Q] (km_reverse); END_RUNG
  RUNG [km_reverse] was_reverse(IN := _, PT := T#2s); END_RUNG
  RUNG <[km_forward] | [km_reverse]> (lamp_run); END_RUNG
END_PROGRAM

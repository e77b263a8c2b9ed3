PROGRAM reversing
  VAR go_forward, go_reverse : BOOL; was_forward, was_reverse : TOF; END_VAR
  RUNG <[forward] | [go_forward]> [stop_nc] [thermal_ok] [/go_reverse] (go_forward); END_RUNG
  RUNG <[reverse] | [go_reverse]> [stop_nc] [thermal_ok] [/go_forward] (go_reverse); END_RUNG
  RUNG [go_forward] [/was_reverse.Q] (km_forward) was_forward(IN := _, PT := T#2s); END_RUNG
  RUNG [go_reverse] [/was_forward.Q] (km_reverse) was_reverse(IN := _, PT := T#2s); END_RUNG
  RUNG <[km_forward] | [km_reverse]> (lamp_run); END_RUNG
END_PROGRAM

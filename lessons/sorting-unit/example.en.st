// Three charts run side by side: the cycle, the
// operating mode, and the emergency stop.
PROGRAM sorting

  // ---- The cycle: small boxes simply ride past.
  INITIAL_STEP rest: END_STEP
  TRANSITION FROM rest TO feed := running.X;
  END_TRANSITION

  STEP feed: belt_main(N); END_STEP
  TRANSITION FROM feed TO rest := NOT running.X;
  END_TRANSITION
  TRANSITION FROM feed TO reach := running.X AND box_tall;
  END_TRANSITION

  // Down and out have no switch, so they are timed.
  // `armed.T` starts the wait again after an emergency stop.
  STEP reach: arm_lower(N); END_STEP
  TRANSITION FROM reach TO take
    := reach.T >= T#1s AND armed.X AND armed.T >= T#1s;
  END_TRANSITION

  STEP take: grip_close(N); END_STEP
  TRANSITION FROM take TO lift := grip_closed;
  END_TRANSITION

  STEP lift: arm_raise(N); END_STEP
  TRANSITION FROM lift TO swing := arm_up;
  END_TRANSITION

  STEP swing: turn_out(N); END_STEP
  TRANSITION FROM swing TO put_down
    := swing.T >= T#1.5s AND armed.X AND armed.T >= T#1.5s;
  END_TRANSITION

  STEP put_down: arm_lower(N); END_STEP
  TRANSITION FROM put_down TO let_go
    := put_down.T >= T#1s AND armed.X AND armed.T >= T#1s;
  END_TRANSITION

  STEP let_go: grip_release(N); END_STEP
  TRANSITION FROM let_go TO rise := grip_open;
  END_TRANSITION

  STEP rise: arm_raise(N); END_STEP
  TRANSITION FROM rise TO swing_back := arm_up;
  END_TRANSITION

  STEP swing_back: turn_home(N); END_STEP
  TRANSITION FROM swing_back TO rest := arm_home;
  END_TRANSITION

  // ---- The mode: after Stop, the cycle ends and
  // the side belts get 2 s to clear.
  INITIAL_STEP idle: END_STEP
  TRANSITION FROM idle TO running
    := start AND NOT stop AND estop_ok;
  END_TRANSITION

  STEP running:
    lamp_run(N); belt_small(N); belt_large(N);
  END_STEP
  TRANSITION FROM running TO finishing := stop OR NOT estop_ok;
  END_TRANSITION

  STEP finishing: belt_small(N); belt_large(N); END_STEP
  TRANSITION FROM finishing TO idle
    := tripped.X OR (rest.X AND rest.T >= T#2s);
  END_TRANSITION

  // ---- The emergency stop: R overrides every N above.
  INITIAL_STEP tripped:
    belt_main(R); belt_small(R); belt_large(R);
    arm_lower(R); arm_raise(R); turn_out(R); turn_home(R);
    grip_close(R); grip_release(R);
  END_STEP
  TRANSITION FROM tripped TO armed
    := start AND NOT stop AND estop_ok;
  END_TRANSITION

  STEP armed: END_STEP
  TRANSITION FROM armed TO tripped := NOT estop_ok;
  END_TRANSITION

END_PROGRAM

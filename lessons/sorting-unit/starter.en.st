// The inputs and outputs listed below the editor
// are already declared: use them by name.

PROGRAM sorting
  VAR
    running : BOOL;
  END_VAR

  // Start sets `running`, which then holds itself.
  running := (start OR running) AND NOT stop AND estop_ok;
  lamp_run := running;

  // Your turn: run the belts, then move the arm.

END_PROGRAM

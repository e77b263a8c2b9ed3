// Runs the belts and never moves the arm, so large boxes ride on with the small ones.
PROGRAM conveyor
  lamp_run := (start OR lamp_run) AND NOT stop AND estop_ok;
  belt_main := lamp_run;
  belt_small := lamp_run;
END_PROGRAM

PROGRAM toggle
  // Each press changes the state of the motor.
  RUNG END_RUNG

  // The lamp.
  RUNG END_RUNG
END_PROGRAM

PROGRAM starter
  // The motor, with its seal-in.
  RUNG END_RUNG

  // The lamps.
  RUNG END_RUNG
END_PROGRAM

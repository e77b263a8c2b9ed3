PROGRAM jog
  // The motor and its green lamp.
  RUNG END_RUNG

  // The fault lamp.
  RUNG END_RUNG
END_PROGRAM

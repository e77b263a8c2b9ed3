PROGRAM reversing
  // Forward.
  RUNG END_RUNG

  // Reverse.
  RUNG END_RUNG

  // The lamp.
  RUNG END_RUNG
END_PROGRAM

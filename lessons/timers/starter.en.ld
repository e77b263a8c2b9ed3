PROGRAM cart
  // Towards B.
  RUNG END_RUNG

  // The stay at B.
  RUNG END_RUNG

  // Back to A.
  RUNG END_RUNG

  // The beacon.
  RUNG END_RUNG
END_PROGRAM

PROGRAM reversing
  // Marche avant.
  RUNG END_RUNG

  // Marche arrière.
  RUNG END_RUNG

  // Le voyant.
  RUNG END_RUNG
END_PROGRAM

PROGRAM jog
  // Le moteur et son voyant vert.
  RUNG END_RUNG

  // Le voyant de défaut.
  RUNG END_RUNG
END_PROGRAM

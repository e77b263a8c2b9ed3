PROGRAM cart
  // Aller vers B.
  RUNG END_RUNG

  // L’attente en B.
  RUNG END_RUNG

  // Retour vers A.
  RUNG END_RUNG

  // Le gyrophare.
  RUNG END_RUNG
END_PROGRAM

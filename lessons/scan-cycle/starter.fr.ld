PROGRAM toggle
  // Chaque appui change l’état du moteur.
  RUNG END_RUNG

  // Le voyant.
  RUNG END_RUNG
END_PROGRAM

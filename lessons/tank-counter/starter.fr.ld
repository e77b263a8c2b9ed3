PROGRAM reservoir
  // La vanne : ouverte à 5 m, fermée sous 4 m.
  RUNG END_RUNG

  // Le compteur, avec son afficheur et son voyant.
  RUNG END_RUNG

  // Le buzzer.
  RUNG END_RUNG
END_PROGRAM

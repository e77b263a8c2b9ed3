// Le chariot part, mais rien ne l’arrête encore.

PROGRAM scierie
  VAR
    // Un bit par étape.
    approche : BOOL;
  END_VAR

  // Le départ. Quand doit-il compter ?
  LD    start
  S     approche

  // À vous : les autres étapes.

  // Les sorties.
  LD    approche
  ST    go_right
END_PROGRAM

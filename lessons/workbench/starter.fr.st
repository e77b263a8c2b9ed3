PROGRAM principal
  VAR
    marche AT %IX0.0 : BOOL;
    niveau AT %IW0   : INT (0..100);
    voyant AT %QX0.0 : BOOL;
    alarme AT %QX0.1 : BOOL;
    retard : TON;
  END_VAR

  // Le voyant s’allume une seconde après l’interrupteur.
  retard(IN := marche, PT := T#1s);
  voyant := retard.Q;
  alarme := niveau > 80;
END_PROGRAM

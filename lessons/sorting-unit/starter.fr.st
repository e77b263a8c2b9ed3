// Les entrées et sorties listées sous l’éditeur
// sont déjà déclarées : utilisez leur nom.

PROGRAM tri
  VAR
    en_marche : BOOL;
  END_VAR

  // Marche met `en_marche` à 1, qui s’auto-maintient.
  en_marche := (start OR en_marche) AND NOT stop AND estop_ok;
  lamp_run := en_marche;

  // À vous : faites tourner les tapis, puis le bras.

END_PROGRAM

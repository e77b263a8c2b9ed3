// Ce programme a piloté le puisard pendant des années.

PROGRAM puisard
  VAR
    vidange, renfort, seconde : BOOL;
  END_VAR

  // Le puisard est plein : on le vide.
  IF level_high THEN
    vidange := TRUE;
  END_IF;

  // Une pompe ne suffit pas.
  IF vidange AND level_top THEN
    renfort := TRUE;
  END_IF;

  // Vide : la prochaine fois, l’autre pompe.
  IF vidange AND NOT level_low THEN
    vidange := FALSE;
    renfort := FALSE;
    seconde := NOT seconde;
  END_IF;

  pump_1 := vidange AND (renfort OR NOT seconde);
  pump_2 := vidange AND (renfort OR seconde);
END_PROGRAM

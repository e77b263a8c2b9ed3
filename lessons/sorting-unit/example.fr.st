// Trois grafcets évoluent ensemble : le cycle,
// le mode de marche et l’arrêt d’urgence.
PROGRAM tri

  // ---- Le cycle : les petites caisses passent tout droit.
  INITIAL_STEP repos: END_STEP
  TRANSITION FROM repos TO amenee := marche.X;
  END_TRANSITION

  STEP amenee: belt_main(N); END_STEP
  TRANSITION FROM amenee TO repos := NOT marche.X;
  END_TRANSITION
  TRANSITION FROM amenee TO descente := marche.X AND box_tall;
  END_TRANSITION

  // Descente et aller, sans fin de course, sont temporisés.
  // `arme.T` relance l’attente après un arrêt d’urgence.
  STEP descente: arm_lower(N); END_STEP
  TRANSITION FROM descente TO prise
    := descente.T >= T#1s AND arme.X AND arme.T >= T#1s;
  END_TRANSITION

  STEP prise: grip_close(N); END_STEP
  TRANSITION FROM prise TO levage := grip_closed;
  END_TRANSITION

  STEP levage: arm_raise(N); END_STEP
  TRANSITION FROM levage TO aller := arm_up;
  END_TRANSITION

  STEP aller: turn_out(N); END_STEP
  TRANSITION FROM aller TO depose
    := aller.T >= T#1.5s AND arme.X AND arme.T >= T#1.5s;
  END_TRANSITION

  STEP depose: arm_lower(N); END_STEP
  TRANSITION FROM depose TO lacher
    := depose.T >= T#1s AND arme.X AND arme.T >= T#1s;
  END_TRANSITION

  STEP lacher: grip_release(N); END_STEP
  TRANSITION FROM lacher TO remontee := grip_open;
  END_TRANSITION

  STEP remontee: arm_raise(N); END_STEP
  TRANSITION FROM remontee TO retour := arm_up;
  END_TRANSITION

  STEP retour: turn_home(N); END_STEP
  TRANSITION FROM retour TO repos := arm_home;
  END_TRANSITION

  // ---- Le mode : après Arrêt, le cycle se termine et
  // les tapis de sortie ont 2 s pour se vider.
  INITIAL_STEP arret: END_STEP
  TRANSITION FROM arret TO marche
    := start AND NOT stop AND estop_ok;
  END_TRANSITION

  STEP marche:
    lamp_run(N); belt_small(N); belt_large(N);
  END_STEP
  TRANSITION FROM marche TO vidage := stop OR NOT estop_ok;
  END_TRANSITION

  STEP vidage: belt_small(N); belt_large(N); END_STEP
  TRANSITION FROM vidage TO arret
    := coupure.X OR (repos.X AND repos.T >= T#2s);
  END_TRANSITION

  // ---- L’arrêt d’urgence : R l’emporte sur tous les N.
  INITIAL_STEP coupure:
    belt_main(R); belt_small(R); belt_large(R);
    arm_lower(R); arm_raise(R); turn_out(R); turn_home(R);
    grip_close(R); grip_release(R);
  END_STEP
  TRANSITION FROM coupure TO arme
    := start AND NOT stop AND estop_ok;
  END_TRANSITION

  STEP arme: END_STEP
  TRANSITION FROM arme TO coupure := NOT estop_ok;
  END_TRANSITION

END_PROGRAM

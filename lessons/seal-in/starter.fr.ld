PROGRAM starter
  // Le moteur et son auto-maintien.
  RUNG END_RUNG

  // Les voyants.
  RUNG END_RUNG
END_PROGRAM

PROGRAM tank
  // The valve: open at 5 m, closed below 4 m.
  RUNG END_RUNG

  // The counter, with its display and its lamp.
  RUNG END_RUNG

  // The buzzer.
  RUNG END_RUNG
END_PROGRAM

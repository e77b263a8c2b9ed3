// The carriage sets off, but nothing stops it yet.

PROGRAM sawmill
  VAR
    // One bit for each step.
    approach : BOOL;
  END_VAR

  // Start. When should it count?
  LD    start
  S     approach

  // Your turn: the other steps.

  // The outputs.
  LD    approach
  ST    go_right
END_PROGRAM

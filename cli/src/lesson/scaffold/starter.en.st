PROGRAM main
  // The inputs and outputs are already declared: use them by name.

END_PROGRAM

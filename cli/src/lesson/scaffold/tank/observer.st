// The memory of the rules. It runs after each scan of the student's program.

VAR_GLOBAL
  has_started : BOOL;
END_VAR

PROGRAM observer
  has_started := has_started OR start;
END_PROGRAM

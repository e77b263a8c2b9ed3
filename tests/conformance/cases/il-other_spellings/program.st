PROGRAM main
  VAR step, b, x, y : BOOL; latch : RS; n : INT; END_VAR
  ld step
  and(
    ld b
    orn b
  )
  &N b
  st x
  LD step
  S latch
  LD b
  R1 latch
  LD latch.Q1
  ST y
  LD 1
  ADD 2, 3
  MAX n
  ST n
END_PROGRAM

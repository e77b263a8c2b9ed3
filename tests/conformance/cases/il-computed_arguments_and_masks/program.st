PROGRAM main
  VAR delay : TON; stock : CTD; w : WORD := 16#1234; n : INT := 3; END_VAR
  CAL delay(
    IN := TRUE,
    PT := (
      LD T#10ms
      MUL( n
      ADD 1
      )
    )
  )
  LD 7
  PV stock
  LD TRUE
  LD stock
  LD w
  ANDN 16#00FF
  ST w
END_PROGRAM

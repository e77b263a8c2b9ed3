PROGRAM main
  VAR
    enable AT %IX0.0 : BOOL;
    level  AT %IW0   : INT (0..100);
    lamp   AT %QX0.0 : BOOL;
    alarm  AT %QX0.1 : BOOL;
    delay : TON;
  END_VAR

  // The lamp lights one second after the switch.
  delay(IN := enable, PT := T#1s);
  lamp := delay.Q;
  alarm := level > 80;
END_PROGRAM

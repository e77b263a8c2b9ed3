PROGRAM main
  VAR
    run : BOOL; x : REAL;
    area : INTEGRAL; slope : DERIVATIVE; rise : RAMP; band : HYSTERESIS; loop : PID; lock : SEMA; clock : RTC;
  END_VAR
  area(RUN := run, R1 := NOT run, XIN := x, X0 := 1.0, CYCLE := T#500ms);
  slope(RUN := run, XIN := x, CYCLE := T#500ms);
  rise(RUN := run, X0 := 10.0, X1 := 20.0, TR := T#1s, CYCLE := T#500ms);
  band(XIN1 := x, XIN2 := 5.0, EPS := 4.0);
  loop(AUTO := run, PV := x, SP := 0.0, X0 := 3.0, KP := 2.0, TR := 2.0, TD := 1.0, CYCLE := T#500ms);
  lock(CLAIM := x > 9.0, RELEASE := x < 1.0);
  clock(IN := run, PDT := DT#2026-01-01-08:00:00);
END_PROGRAM

// A drill, in ladder. On start it goes down, dwells for half a second, comes back up and
// counts the hole. The other files in this folder are the same machine, scan for scan.

PROGRAM drill
  VAR
    start   AT %IX0.0 : BOOL;
    top     AT %IX0.1 : BOOL;
    bottom  AT %IX0.2 : BOOL;
    lower   AT %QX0.0 : BOOL;
    raise   AT %QX0.1 : BOOL;
    spindle AT %QX0.2 : BOOL;
    holes             : INT;
    dwelling          : BOOL;
    dwell             : TON;
  END_VAR

  // The phases are taken last first, so that the machine moves on by one in a scan.
  RUNG [raise] [top] (R raise) ADD(EN := _, IN1 := holes, IN2 := 1, OUT => holes); END_RUNG
  RUNG [lower] [bottom] (R lower) (S dwelling); END_RUNG
  RUNG [dwelling] dwell(IN := _, PT := T#500ms, Q => _) (R dwelling) (S raise); END_RUNG
  RUNG [start] [top] [/spindle] (S lower); END_RUNG
  RUNG <[lower] | [dwelling] | [raise]> (spindle); END_RUNG
END_PROGRAM

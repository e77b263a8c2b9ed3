// A drill, in Instruction List. On start it goes down, dwells for half a second, comes back up and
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

        LD    raise
        AND   top
        JMPCN down
        R     raise
        LD    holes
        ADD   1
        ST    holes

down:   LD    lower
        AND   bottom
        R     lower
        S     dwelling

        CAL   dwell(IN := dwelling, PT := T#500ms)
        LD    dwell.Q
        R     dwelling
        S     raise

        LD    start
        AND   top
        ANDN  spindle
        S     lower

        LD    lower
        OR    dwelling
        OR    raise
        ST    spindle
END_PROGRAM

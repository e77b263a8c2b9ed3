// A drill, in Structured Text. On start it goes down, dwells for half a second, comes back up and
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
    phase             : (waiting, lowering, dwelling, raising);
    dwell             : TON;
  END_VAR

  CASE phase OF
    waiting:  IF start AND top THEN phase := lowering; END_IF;
    lowering: IF bottom THEN phase := dwelling; END_IF;
    dwelling: ;
    raising:  IF top THEN phase := waiting; holes := holes + 1; END_IF;
  END_CASE;
  dwell(IN := phase = dwelling, PT := T#500ms);
  IF dwell.Q THEN phase := raising; END_IF;

  lower := phase = lowering;
  raise := phase = raising;
  spindle := phase <> waiting;
END_PROGRAM

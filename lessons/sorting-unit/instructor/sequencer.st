// A drum sequencer, with names of its own for the addresses, in a task of 20 ms.
// The main belt brings the next box while the arm is away.

PROGRAM drum
  VAR
    is_large AT %IX0.1 : BOOL;
    is_raised AT %IX0.2 : BOOL;
    is_over_feed AT %IX0.3 : BOOL;
    jaws_apart AT %IX0.4 : BOOL;
    jaws_together AT %IX0.5 : BOOL;
    go_button AT %IX0.6 : BOOL;
    halt_button AT %IX0.7 : BOOL;
    is_safe AT %IX1.0 : BOOL;

    is_live, is_wanted : BOOL;
    notch : INT;   // 0 while the arm rests.
    entered, spent : TIME;
    may_leave : ARRAY[0..8] OF BOOL;
  END_VAR

  is_wanted := is_safe AND NOT halt_button AND (go_button OR is_wanted);
  is_live := is_safe AND (is_wanted OR (is_live AND notch > 0));

  // A timed move starts its wait again after an emergency stop.
  IF NOT is_live THEN entered := TIME(); END_IF;
  spent := TIME() - entered;
  may_leave[0] := is_wanted AND is_large;
  may_leave[1] := spent >= T#920ms;
  may_leave[2] := jaws_together;
  may_leave[3] := is_raised;
  may_leave[4] := spent >= T#1360ms;
  may_leave[5] := spent >= T#940ms;
  may_leave[6] := jaws_apart;
  may_leave[7] := is_raised;
  may_leave[8] := is_over_feed;
  IF may_leave[notch] THEN
    notch := (notch + 1) MOD 9;
    entered := TIME();
  END_IF;

  %QX0.0 := is_wanted AND NOT is_large AND (notch = 0 OR notch > 3);
  %QX0.1 := is_live;
  %QX0.2 := is_live;
  %QX0.3 := is_live AND (notch = 1 OR notch = 5);
  %QX0.4 := is_live AND (notch = 3 OR notch = 7);
  %QX0.5 := is_live AND notch = 4;
  %QX0.6 := is_live AND notch = 8;
  %QX0.7 := is_live AND notch = 2;
  %QX1.0 := is_live AND notch = 6;
  %QX1.1 := is_wanted;
END_PROGRAM

CONFIGURATION cell
  RESOURCE cpu ON PLC
    TASK every_20ms(INTERVAL := T#20ms, PRIORITY := 1);
    PROGRAM sorter WITH every_20ms : drum;
  END_RESOURCE
END_CONFIGURATION

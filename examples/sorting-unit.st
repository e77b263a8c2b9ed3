// The sorting unit in Structured Text: a state machine in a function block, and one line of
// logic for each output. The main belt brings the next box while the arm is away.
//
//   flexplc run examples/sorting-unit.st --plant sorting-unit --scans 3000 \
//     --inputs examples/press-start.csv --watch box_tall,arm_lower,grip_closed

TYPE
  Phase : (Waiting, Reaching, Taking, Lifting, Swinging, Placing, Releasing, Rising, Returning);
END_TYPE

// Carries one box from the station to the large-box belt.
FUNCTION_BLOCK Transfer
  VAR_INPUT
    powered : BOOL;   // While FALSE the phase is kept, and a timed move starts its wait again.
    request : BOOL;
  END_VAR
  VAR_OUTPUT
    now : Phase;
  END_VAR
  VAR
    descent, swing : TON;
  END_VAR

  descent(IN := powered AND (now = Reaching OR now = Placing), PT := T#950ms);
  swing(IN := powered AND now = Swinging, PT := T#1400ms);

  CASE now OF
    Waiting:   IF request     THEN now := Reaching;  END_IF;
    Reaching:  IF descent.Q   THEN now := Taking;    END_IF;
    Taking:    IF grip_closed THEN now := Lifting;   END_IF;
    Lifting:   IF arm_up      THEN now := Swinging;  END_IF;
    Swinging:  IF swing.Q     THEN now := Placing;   END_IF;
    Placing:   IF descent.Q   THEN now := Releasing; END_IF;
    Releasing: IF grip_open   THEN now := Rising;    END_IF;
    Rising:    IF arm_up      THEN now := Returning; END_IF;
    Returning: IF arm_home    THEN now := Waiting;   END_IF;
  END_CASE;
END_FUNCTION_BLOCK

PROGRAM sorting
  VAR
    powered, producing, station_is_free : BOOL;
    arm : Transfer;
    small_run_on, large_run_on : TOF;
  END_VAR

  powered := (start OR powered) AND estop_ok;
  producing := (start OR producing) AND NOT stop AND estop_ok;
  lamp_run := producing;

  arm(powered := powered, request := producing AND box_tall);
  arm_lower := powered AND (arm.now = Reaching OR arm.now = Placing);
  arm_raise := powered AND (arm.now = Lifting OR arm.now = Rising);
  turn_out := powered AND arm.now = Swinging;
  turn_home := powered AND arm.now = Returning;
  grip_close := powered AND arm.now = Taking;
  grip_release := powered AND arm.now = Releasing;

  station_is_free := arm.now <> Reaching AND arm.now <> Taking AND arm.now <> Lifting;
  belt_main := producing AND station_is_free AND NOT box_tall;

  // Each side belt runs only when a box is coming, and for long enough afterwards to clear it.
  // The pulse from `start` clears whatever an emergency stop left behind.
  small_run_on(IN := start OR (belt_main AND box_present), PT := T#1800ms);
  large_run_on(IN := start OR arm_raise, PT := T#1800ms);
  belt_small := powered AND small_run_on.Q;
  belt_large := powered AND large_run_on.Q;
END_PROGRAM

VAR_GLOBAL
  is_halted, is_homing, is_by_hand : BOOL;
  move_due : INT;   // From 1 to 4 in a cycle, and otherwise 0.
  cycles_right, jogs_right, homes_right, is_unasked, is_powered : BOOL;
END_VAR

// Holding a retracted cylinder in is harmless, and allowed except in an emergency stop.
PROGRAM observer
  VAR is_home, out1, in1, out2, in2 : BOOL; END_VAR
  is_home := v1_in AND v2_in;
  IF NOT estop_ok THEN
    is_halted := TRUE;
    is_homing := FALSE;
    is_by_hand := FALSE;
    move_due := 0;
  ELSIF is_halted THEN
    is_halted := NOT rearm;
    is_homing := rearm;
  ELSIF is_homing THEN
    is_homing := NOT is_home;
  ELSIF move_due = 0 AND is_home THEN
    is_by_hand := manual;
    IF start AND NOT manual THEN move_due := 1; END_IF;
  END_IF;
  CASE move_due OF
    1: IF v1_out THEN move_due := 2; END_IF;
    2: IF v1_in THEN move_due := 3; END_IF;
    3: IF v2_out THEN move_due := 4; END_IF;
    4: IF v2_in THEN move_due := 0; END_IF;
  END_CASE;

  out1 := v1_extend AND NOT v1_retract;
  in1 := v1_retract AND NOT v1_extend;
  out2 := v2_extend AND NOT v2_retract;
  in2 := v2_retract AND NOT v2_extend;
  is_powered := v1_extend OR v1_retract OR v2_extend OR v2_retract;

  cycles_right := MUX(move_due, TRUE, out1, in1, out2, in2);
  homes_right := NOT is_homing OR (v1_in OR in1) AND (v2_in OR in2);
  jogs_right := NOT is_by_hand OR (jog_v1 AND jog_v2)
    OR SEL(jog_v1, v1_in OR in1, NOT v2_in OR out1 OR v1_out AND NOT in1)
    AND SEL(jog_v2, v2_in OR in2, NOT v1_in OR out2 OR v2_out AND NOT in2);
  is_unasked := NOT is_halted
    AND (v1_extend AND NOT (move_due = 1 OR is_by_hand AND jog_v1)
      OR v2_extend AND NOT (move_due = 3 OR is_by_hand AND jog_v2));
END_PROGRAM

VAR_GLOBAL
  move_due : INT;   // The row of the statement's table, or 0 at rest.
  is_moving_right, is_out_of_turn : BOOL;
END_VAR

// Holding a cylinder against the end that it has reached is harmless, and allowed.
PROGRAM observer
  IF move_due = 0 AND start AND plc.v1_in AND plc.v2_in THEN move_due := 1; END_IF;
  CASE move_due OF
    1: IF v1_out THEN move_due := 2; END_IF;
    2: IF v1_in THEN move_due := 3; END_IF;
    3: IF v2_out THEN move_due := 4; END_IF;
    4: IF v2_in THEN move_due := 0; END_IF;
  END_CASE;
  is_moving_right := MUX(move_due, TRUE,
    v1_extend AND NOT v1_retract, v1_retract AND NOT v1_extend,
    v2_extend AND NOT v2_retract, v2_retract AND NOT v2_extend);
  is_out_of_turn := v1_extend AND move_due <> 1 OR v2_extend AND move_due <> 3;
END_PROGRAM

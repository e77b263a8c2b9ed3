VAR_GLOBAL
  phase : INT := 1;   // The row of the statement's table that the lights have reached.
  next_phase : INT;
  lasted : LREAL;     // The seconds of this phase so far.
  has_one_lamp_each, is_in_order : BOOL;
  may_leave, left_too_soon : BOOL;   // Of phase 1.
END_VAR

FUNCTION shows : BOOL
  VAR_INPUT row : INT; END_VAR
  CASE row OF
    1, 4: shows := ns_red AND ew_red;
    2: shows := ns_green AND ew_red;
    3: shows := ns_amber AND ew_red;
    5: shows := ns_red AND ew_green;
    6: shows := ns_red AND ew_amber;
  END_CASE;
END_FUNCTION

FUNCTION just_one : BOOL
  VAR_INPUT a, b, c : BOOL; END_VAR
  just_one := (a XOR b XOR c) AND NOT (a AND b);
END_FUNCTION

PROGRAM observer
  has_one_lamp_each := just_one(ns_red, ns_amber, ns_green) AND just_one(ew_red, ew_amber, ew_green);
  lasted := lasted + scan_time;
  may_leave := phase = 1 AND lasted >= 1.95 AND service;
  IF shows(phase MOD 6 + 1) AND NOT shows(phase) THEN
    left_too_soon := phase = 1 AND (lasted < 1.9 OR NOT service);
    phase := phase MOD 6 + 1;
    lasted := 0.0;
  END_IF;
  next_phase := phase MOD 6 + 1;
  is_in_order := shows(phase) OR NOT has_one_lamp_each;
END_PROGRAM

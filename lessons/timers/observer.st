TYPE Leg : (waiting, going, loading, returning, unloading); END_TYPE

VAR_GLOBAL leg_due : Leg; END_VAR

// The cart leaves B when the program says, since another rule times its stay.
PROGRAM observer
  VAR unloaded : TON; END_VAR
  unloaded(IN := leg_due = unloading, PT := T#2100ms);
  CASE leg_due OF
    waiting:   IF I1 THEN leg_due := going; END_IF;
    going:     IF at_b THEN leg_due := loading; END_IF;
    loading:   IF O2 THEN leg_due := returning; END_IF;
    returning: IF at_a THEN leg_due := unloading; END_IF;
    unloading: IF unloaded.Q THEN leg_due := waiting; END_IF;
  END_CASE;
END_PROGRAM

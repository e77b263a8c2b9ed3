TYPE SawPhase : (resting, approaching, cutting, lifting, returning, lowering); END_TYPE

VAR_GLOBAL
  phase : SawPhase;
  ordered : DINT;   // The presses of Start that count.
END_VAR

PROGRAM observer
  CASE phase OF
    resting:     IF start THEN phase := approaching; ordered := ordered + 1; END_IF;
    approaching: IF before_logs THEN phase := cutting; END_IF;
    cutting:     IF after_logs THEN phase := lifting; END_IF;
    lifting:      IF saw_up THEN phase := returning; END_IF;
    returning:   IF home THEN phase := lowering; END_IF;
    lowering:    IF saw_down THEN phase := resting; END_IF;
  END_CASE;
END_PROGRAM

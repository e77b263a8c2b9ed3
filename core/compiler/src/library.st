// The common blocks beyond the standard's own. Each stands alone, so that a project may replace
// any of them. Times in formulas are in seconds.

// A claim holds until a release. A claim wins over a release in the same call.
FUNCTION_BLOCK SEMA
  VAR_INPUT CLAIM, RELEASE : BOOL; END_VAR
  VAR_OUTPUT BUSY : BOOL; END_VAR
  IF CLAIM THEN BUSY := TRUE; ELSIF RELEASE THEN BUSY := FALSE; END_IF;
END_FUNCTION_BLOCK

// While IN is true, CDT runs on from the PDT that it had when IN rose. Otherwise it is the
// simulated clock, which starts in 1970.
FUNCTION_BLOCK RTC
  VAR_INPUT IN : BOOL; PDT : DT; END_VAR
  VAR_OUTPUT Q : BOOL; CDT : DT; END_VAR
  VAR origin : DT; END_VAR
  IF NOT IN THEN origin := DT#1970-01-01-00:00; ELSIF NOT Q THEN origin := PDT - TIME(); END_IF;
  Q := IN;
  CDT := origin + TIME();
END_FUNCTION_BLOCK

// Q rises above XIN2 + EPS, and falls below XIN2 - EPS.
FUNCTION_BLOCK HYSTERESIS
  VAR_INPUT XIN1, XIN2, EPS : REAL; END_VAR
  VAR_OUTPUT Q : BOOL; END_VAR
  Q := SEL(Q, XIN1 > XIN2 + EPS, NOT (XIN1 < XIN2 - EPS));
END_FUNCTION_BLOCK

// Adds XIN × CYCLE in each call while RUN is true. R1 loads X0.
FUNCTION_BLOCK INTEGRAL
  VAR_INPUT RUN, R1 : BOOL; XIN, X0 : REAL; CYCLE : TIME; END_VAR
  VAR_OUTPUT Q : BOOL; XOUT : REAL; END_VAR
  XOUT := SEL(R1, SEL(RUN, XOUT, XOUT + XIN * (TIME_TO_REAL(CYCLE) / 1000.0)), X0);
  Q := NOT R1;
END_FUNCTION_BLOCK

// The slope of the line that best fits the last four samples.
FUNCTION_BLOCK DERIVATIVE
  VAR_INPUT RUN : BOOL; XIN : REAL; CYCLE : TIME; END_VAR
  VAR_OUTPUT XOUT : REAL; END_VAR
  VAR past : ARRAY[1..3] OF REAL; END_VAR
  XOUT := SEL(RUN, 0.0, (3.0 * (XIN - past[3]) + past[1] - past[2]) / (TIME_TO_REAL(CYCLE) / 100.0));
  past[3] := SEL(RUN, XIN, past[2]);
  past[2] := SEL(RUN, XIN, past[1]);
  past[1] := XIN;
END_FUNCTION_BLOCK

// XOUT = KP × (e + ∫e / TR + TD × de/dt), where e = PV - SP. While AUTO is false, the integral
// is held where XOUT is KP × X0.
FUNCTION_BLOCK PID
  VAR_INPUT AUTO : BOOL; PV, SP, X0, KP, TR, TD : REAL; CYCLE : TIME; END_VAR
  VAR_OUTPUT XOUT : REAL; END_VAR
  VAR ERROR, seconds, area, slope : REAL; past : ARRAY[1..3] OF REAL; END_VAR
  ERROR := PV - SP;
  seconds := TIME_TO_REAL(CYCLE) / 1000.0;
  area := SEL(AUTO, TR * (X0 - ERROR), area + ERROR * seconds);
  slope := SEL(AUTO, 0.0, (3.0 * (ERROR - past[3]) + past[1] - past[2]) / (10.0 * seconds));
  past[3] := SEL(AUTO, ERROR, past[2]);
  past[2] := SEL(AUTO, ERROR, past[1]);
  past[1] := ERROR;
  XOUT := KP * (ERROR + area / TR + slope * TD);
END_FUNCTION_BLOCK

// While RUN is true, XOUT goes from X0 to X1 in the time TR, by one CYCLE in each call.
FUNCTION_BLOCK RAMP
  VAR_INPUT RUN : BOOL; X0, X1 : REAL; TR, CYCLE : TIME; END_VAR
  VAR_OUTPUT BUSY : BOOL; XOUT : REAL; END_VAR
  VAR start : REAL; elapsed : TIME; END_VAR
  BUSY := RUN AND elapsed < TR;
  IF BUSY THEN
    XOUT := start + (X1 - start) * TIME_TO_REAL(elapsed) / TIME_TO_REAL(TR);
    elapsed := elapsed + CYCLE;
  ELSIF RUN THEN
    XOUT := X1;
  ELSE
    start := X0;
    XOUT := start;
    elapsed := T#0s;
  END_IF;
END_FUNCTION_BLOCK

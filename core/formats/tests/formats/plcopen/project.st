TYPE
  Mode : (idle, busy := 5);
END_TYPE

TYPE
  Recipe : STRUCT
    name : STRING[20] := 'a <b> & $'c$'';
    share : USINT (0..100) := 50; // In per cent
    times : ARRAY[1..3] OF TIME := [T#1s, 2(T#2s)];
  END_STRUCT;
END_TYPE

// Doubles a number.
FUNCTION twice : INT
  VAR_INPUT
    n : INT;
  END_VAR

  LD n
  MUL 2
  ST twice
END_FUNCTION

PROGRAM ladder
  VAR
    start AT %IX0.0 : BOOL;
    stop : BOOL;
    motor : BOOL;
    lamp : BOOL;
    horn : BOOL;
    starts : INT;
    delay : TON;
    count : CTU;
  END_VAR

  // Seal-in
  RUNG
    <[start] | [motor]> [/stop] (motor);
  END_RUNG

  RUNG
    [motor] <delay(IN := _, PT := T#2s, Q => _) (lamp) | [P start] [/lamp] (S horn)>;
  END_RUNG

  RUNG
    [starts > 9] (JMP last);
  END_RUNG

  RUNG
    [stop] => @power;
    [start] <[lamp] | [TRUE]> count(CU := _, R := @power, PV := 3, CV => starts);
  END_RUNG

  RUNG last:
    [stop] ADD(EN := _, IN1 := starts, IN2 := 1, ENO => _, OUT => starts) (R horn);
  END_RUNG
END_PROGRAM

PROGRAM blocks
  VAR
    x : INT;
    y : INT;
    high : BOOL;
  END_VAR
  VAR RETAIN
    wanted : Recipe := (share := 20);
  END_VAR

  NETWORK
    @add := ADD(twice(n := x), MUL(y, 3));
    y := LIMIT(MN := 0, IN := @add, MX := 99);
    high := AND(GT(@add, 50), NOT high);
  END_NETWORK
END_PROGRAM

PROGRAM chart
  VAR
    go : BOOL;
    full : BOOL;
    valve : BOOL;
    n : INT;
  END_VAR

  // Waits for the operator.
  INITIAL_STEP rest:
  END_STEP
  TRANSITION FROM rest TO fill := go; END_TRANSITION

  STEP fill:
    valve(L, T#30s); // Never for longer
    tally(P);
  END_STEP
  TRANSITION ready FROM fill TO (heat, stir):
    RUNG
      [full] [/valve] (ready);
    END_RUNG
  END_TRANSITION
  TRANSITION FROM fill TO drain := NOT go; END_TRANSITION

  STEP heat:
  END_STEP

  STEP stir:
  END_STEP
  TRANSITION FROM (heat, stir) TO drain := stir.T >= T#8s; END_TRANSITION

  STEP drain:
  END_STEP
  TRANSITION FROM drain TO rest := NOT full; END_TRANSITION

  ACTION tally:
    (* Once a batch *)
    IF n < 100 THEN
      n := n + 1;
    END_IF;
  END_ACTION
END_PROGRAM

CONFIGURATION plant
  VAR_GLOBAL
    alarm : BOOL;
  END_VAR

  RESOURCE cpu ON PLC
    TASK fast(INTERVAL := T#10ms, PRIORITY := 1);
    TASK urgent(SINGLE := alarm, PRIORITY := 0);
    PROGRAM first WITH fast : ladder;
    PROGRAM second WITH urgent : blocks;
    PROGRAM third : chart;
  END_RESOURCE
END_CONFIGURATION

// Every form that has a drawing.
PROGRAM networks
  VAR a, b, q, r : BOOL; n : INT; t : TON; c : CTU; END_VAR
  RUNG [P a] <[b] <[/q] | [N r]> | [n > 5]> <(S q) | [a] (/r)>; END_RUNG // at the end
  (* a title *)
  RUNG again:
    [b] => @reset;
    [a] c(CU := RISING(_), R := @reset, PV := 3, NOT Q => _, CV => n) (* within *) (JMP again)
  END_RUNG;
  RUNG [a] => @x [b] => @y (q); [r] => @x; @x [/@y] (RETURN); END_RUNG
  NETWORK
    @sum := ADD(@kept, // feedback
      1);
    @kept := SEL(G := NOT a, IN0 := @sum, IN1 := @sum * 2);
    t(EN := a, IN := FALLING(GT(@kept, 9)), PT := , Q => q, Q => r);
    [NOT AND(a, b)] (R q);
  END_NETWORK
  n := n + 1;
END_PROGRAM

FUNCTION_BLOCK charts
  VAR go, x, y : BOOL; END_VAR
  CHART safety:
    TRANSITION TO 2 := ↑go; END_TRANSITION
    STEP 2: FORCE work TO (10); END_STEP;
    TRANSITION FROM 2 := 2s/(NOT go); END_TRANSITION
  END_CHART
  CHART work:
    INITIAL_STEP 10: END_STEP // rest
    TRANSITION (PRIORITY := 1) FROM 10 TO (wash, (* and *) 12) := go AND (x OR NOT y) AND X10.T > T#2s AND NOT X2; END_TRANSITION
    TRANSITION FROM 10 TO 13: RUNG [x] (_); END_RUNG END_TRANSITION
    MACRO_STEP wash:
      ENTRY_STEP 20: x(D, T#1s) IF y; END_STEP
      TRANSITION FROM 20 TO 21 := x; END_TRANSITION
      EXIT_STEP 21: END_STEP
    END_MACRO_STEP
    // Beside the wash.
    STEP 12:
      y(S); // stored
      tally(P);
    END_STEP
    TRANSITION FROM (wash, 12) TO 13 := TRUE; END_TRANSITION
    STEP 13: y; END_STEP
    TRANSITION FROM 13 TO 10 := go; END_TRANSITION
    TRANSITION FROM 13 TO 13 := NOT go; END_TRANSITION
  END_CHART
  ACTION tally: x := NOT x; END_ACTION
END_FUNCTION_BLOCK

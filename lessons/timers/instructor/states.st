PROGRAM cart
  VAR state : (idle, outward, filling, homeward, emptying); fill, empty : TON; END_VAR
  fill(IN := state = filling, PT := T#3s);
  empty(IN := state = emptying, PT := T#2s);
  CASE state OF
    idle:     IF I1 THEN state := outward; END_IF;
    outward:  IF NOT I3 THEN state := filling; END_IF;
    filling:  IF fill.Q THEN state := homeward; END_IF;
    homeward: IF NOT I2 THEN state := emptying; END_IF;
    emptying: IF empty.Q THEN state := idle; END_IF;
  END_CASE;
  O1 := state = outward;
  O2 := state = homeward;
  O3 := state <> idle;
END_PROGRAM

// What the rules need to remember. It runs beside the plant's model, after each scan.

VAR_GLOBAL
  any_motor, has_started, is_tripped : BOOL;
  motors_on, in_hand : INT;
  placed, astray : DINT;   // Boxes that have reached their own belt, and the other one.
  running_time, since_last_box, since_stop : TIME;
END_VAR

PROGRAM observer
  VAR
    is_stopping : BOOL;
    placed_before : DINT;
    running, waiting, stopping : TON;
  END_VAR

  motors_on := TO_INT(belt_main) + TO_INT(belt_small) + TO_INT(belt_large)
    + TO_INT(arm_lower) + TO_INT(arm_raise) + TO_INT(turn_out) + TO_INT(turn_home)
    + TO_INT(grip_close) + TO_INT(grip_release);
  any_motor := motors_on > 0;
  in_hand := TO_INT(held.exists);

  has_started := has_started OR start;
  is_stopping := stop OR (is_stopping AND NOT start);
  is_tripped := NOT estop_ok OR (is_tripped AND NOT start);

  placed_before := placed;
  placed := small_side.sorted + TO_DINT(small_side.load.exists AND NOT small_side.load.large)
    + large_side.sorted + TO_DINT(large_side.load.exists AND large_side.load.large);
  astray := small_side.missorted + TO_DINT(small_side.load.exists AND small_side.load.large)
    + large_side.missorted + TO_DINT(large_side.load.exists AND NOT large_side.load.large);

  running(IN := has_started, PT := T#1h, ET => running_time);
  waiting(IN := has_started AND placed = placed_before, PT := T#1h, ET => since_last_box);
  stopping(IN := is_stopping, PT := T#1h, ET => since_stop);
END_PROGRAM

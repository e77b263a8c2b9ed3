// No step bits: the switches and two seal-ins tell the phases apart.
PROGRAM sawmill
  LD    start
  AND   home
  AND   saw_down
  OR    go_right
  ANDN  after_logs
  ST    go_right

  LD    before_logs
  OR    blade
  AND   go_right
  ST    blade

  LD    after_logs
  ANDN  saw_up
  ST    raise

  LD    saw_up
  ANDN  home
  ST    go_left

  LD    home
  ANDN  saw_down
  ST    lower
END_PROGRAM

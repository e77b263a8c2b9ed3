PROGRAM sawmill
  VAR approach, cut, rise, back, descend : BOOL; END_VAR

  LD    start
  AND   home
  AND   saw_down
  S     approach

  LD    approach
  AND   before_logs
  S     cut
  R     approach

  LD    cut
  AND   after_logs
  S     rise
  R     cut

  LD    rise
  AND   saw_up
  S     back
  R     rise

  LD    back
  AND   home
  S     descend
  R     back

  LD    descend
  AND   saw_down
  R     descend

  LD    approach
  OR    cut
  ST    go_right
  LD    cut
  ST    blade
  LD    rise
  ST    raise
  LD    back
  ST    go_left
  LD    descend
  ST    lower
END_PROGRAM

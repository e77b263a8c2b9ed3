PROGRAM main
  VAR a, gate, plain, negated, latched, rose, fell, up, down, request, second : BOOL; END_VAR
  RUNG [a] (plain) (/negated) <(P up) | (N down)>; END_RUNG
  RUNG [gate] [P a] (rose); [N a] (fell); END_RUNG
  RUNG [a] (S latched) (S request); [/a] [/gate] (R latched); END_RUNG
  RUNG [request] <(R request) | (second)>; END_RUNG
END_PROGRAM

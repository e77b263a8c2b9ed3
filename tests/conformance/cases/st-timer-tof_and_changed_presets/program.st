PROGRAM main
  VAR run : BOOL; preset : TIME; off : TOF; on : TON; END_VAR
  off(IN := run, PT := T#20ms);
  on(IN := TRUE, PT := preset);
END_PROGRAM

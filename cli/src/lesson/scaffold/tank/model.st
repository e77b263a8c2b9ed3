// The physics. Signals, parameters and damage flags come from plant.toml.

VAR_GLOBAL
  level : LREAL;   // In metres.
END_VAR

PROGRAM physics
  IF valve THEN
    level := level + inflow * valve_rate * step_time;
  END_IF;
  overflowed := level > 1.25;
  level := MIN(level, 1.25);
  full := level >= 1.0;
END_PROGRAM

// A three-phase motor that drives a fan, behind two contactors and a thermal relay.
// Nothing is interlocked by wiring, and the relay only tells the PLC: protection is the program's job.

VAR_GLOBAL CONSTANT
  TRIP : LREAL := 1.0;            // Values of `heat`.
  REARM : LREAL := 0.6;
  BURN : LREAL := 1.6;
  SAFE_CURRENT : LREAL := 1.2;
  HEATING : LREAL := 0.14;        // Each second, for each rated current too many.
  COOLING : LREAL := 0.1;         // Each second.
  SAFE_REVERSAL : LREAL := 0.05;  // The speed that the coupling can stand being reversed at.
END_VAR

VAR_GLOBAL
  km1, km2 : Contactor;
  speed : LREAL;                  // 1 is full speed forward, and -1 in reverse.
  turns : LREAL;                  // Seconds at full speed, for the drawing.
  current : LREAL;                // In rated currents.
  heat : LREAL;
END_VAR

// It opens more slowly than it closes, so swapping two in one scan makes their contacts overlap.
FUNCTION_BLOCK Contactor
  VAR_INPUT coil : BOOL; pace : LREAL; END_VAR
  VAR_OUTPUT travel : LREAL; closed, chattered : BOOL; END_VAR
  VAR was_on : BOOL; wear : LREAL; END_VAR

  IF coil THEN
    travel := MIN(travel + step_time * pace / closing_time, 1.0);
    closed := closed OR travel = 1.0;
    IF NOT was_on THEN wear := wear + 1.0; END_IF;
  ELSIF travel > 0.0 THEN
    travel := MAX(travel - step_time * pace / opening_time, 0.0);
    closed := closed AND travel > 0.0;
  END_IF;
  was_on := coil;
  // No finger presses a button eight times a second.
  wear := MAX(wear - 8.0 * step_time, 0.0);
  chattered := chattered OR wear > 3.0;
END_FUNCTION_BLOCK

PROGRAM physics
  VAR
    has_begun, tripped : BOOL;
    inertia, field, reach : LREAL;
  END_VAR

  IF NOT has_begun THEN
    has_begun := TRUE;
    inertia := random_between(0.9, 1.1);
    km1.pace := random_between(0.91, 1.1);
    km2.pace := random_between(0.91, 1.1);
  END_IF;

  km1(coil := km_forward);
  km2(coil := km_reverse);
  short_circuit := short_circuit OR (km1.closed AND km2.closed);
  contactor_chattered := km1.chattered OR km2.chattered;

  IF km1.closed XOR km2.closed THEN
    // An overload holds the rotor back, and the current grows with its slip behind the field.
    field := SEL(km1.closed, -1.0, 1.0);
    reach := SEL(km1.closed, -km_reverse_rate, km_forward_rate);
    coupling_cracked := coupling_cracked OR speed * field < -SAFE_REVERSAL;
    speed := speed + (reach - speed) * step_time / (run_up_time * inertia);
    current := 1.0 + 5.0 * ABS(field - speed);
  ELSE
    reach := step_time / (coasting_time * inertia);
    speed := speed - LIMIT(-reach, speed, reach);
    current := 0.0;
  END_IF;
  turns := turns + speed * step_time;

  IF current > SAFE_CURRENT THEN
    heat := MIN(heat + (current - SAFE_CURRENT) * HEATING * step_time, BURN);
  ELSE
    heat := MAX(heat - COOLING * step_time, 0.0);
  END_IF;
  tripped := heat >= TRIP OR (tripped AND heat > REARM);
  thermal_ok := NOT tripped;
  motor_burnt := motor_burnt OR heat >= BURN;
END_PROGRAM

// Four lanes of cars that go straight on: 1 eastbound, 2 southbound, 3 westbound, 4 northbound.
// Distances are the drawing's units, along a lane from the middle of the crossing.

TYPE
  Car : STRUCT
    exists : BOOL;
    front, speed, cruise : LREAL;
    wrecked : LREAL;           // The seconds until it is towed away.
    hue : INT;
  END_STRUCT;

  Lane : STRUCT
    cars : ARRAY[1..SLOTS] OF Car;
    newest : INT := SLOTS;     // Slots are taken in turn, so each car follows that of the slot before.
    wait : LREAL;              // Until the next car comes.
    near, far : INT;           // The slot of the car across each of the two lanes that it crosses.
    is_on_loop : BOOL;
    passed : DINT;
  END_STRUCT;
END_TYPE

VAR_GLOBAL CONSTANT
  SLOTS : INT := 4;
  EDGE : LREAL := 300.0;       // Where cars come and go.
  LINE : LREAL := -68.0;       // The stop line.
  SPACING : LREAL := 42.0;     // From one front bumper to the next, in a queue.
  PULL : LREAL := 55.0;        // Acceleration,
  BRAKE : LREAL := 70.0;       // and gentle braking.
END_VAR

VAR_GLOBAL
  lanes : ARRAY[1..4] OF Lane;
  ns_passed, ew_passed, crashes : DINT;
END_VAR

FUNCTION admit
  VAR_IN_OUT way : Lane; END_VAR
  VAR slot : INT; END_VAR
  slot := way.newest MOD SLOTS + 1;
  IF way.cars[slot].exists THEN RETURN; END_IF;
  way.cars[slot].exists := TRUE;
  way.cars[slot].front := -EDGE;
  way.cars[slot].cruise := random_between(70.0, 85.0);
  way.cars[slot].speed := way.cars[slot].cruise;
  way.cars[slot].hue := LREAL_TO_INT(random_between(0.0, 360.0));
  way.newest := slot;
  way.wait := random_between(shortest_gap, longest_gap);
END_FUNCTION

// Drivers stop for red or amber if they still can. They drive past a dark light, unless all are dark.
FUNCTION drive
  VAR_IN_OUT way : Lane; END_VAR
  VAR_INPUT red, must_stop : BOOL; END_VAR
  VAR
    slot, turn : INT;
    ahead : LREAL := 1000.0;   // The front of the car before.
    front, speed, room : LREAL;
  END_VAR

  way.wait := way.wait - step_time;
  IF way.wait <= 0.0 THEN admit(way); END_IF;
  way.near := 0;
  way.far := 0;
  way.is_on_loop := FALSE;

  slot := way.newest;
  FOR turn := 1 TO SLOTS DO
    slot := slot MOD SLOTS + 1;
    IF NOT way.cars[slot].exists THEN CONTINUE; END_IF;
    front := way.cars[slot].front;
    speed := way.cars[slot].speed;
    IF way.cars[slot].wrecked > 0.0 THEN
      way.cars[slot].wrecked := way.cars[slot].wrecked - step_time;
      way.cars[slot].exists := way.cars[slot].wrecked > 0.0;
    ELSE
      room := ahead - SPACING - front;
      IF must_stop AND speed * speed <= 3.0 * BRAKE * (LINE - front) THEN
        room := MIN(room, LINE - 3.0 - front);
      END_IF;
      speed := MIN(speed + PULL * step_time, way.cars[slot].cruise, SQRT(2.0 * BRAKE * MAX(room, 0.0)));
      IF front <= LINE AND front + speed * step_time > LINE THEN
        way.passed := way.passed + 1;
        red_run := red_run OR red;
      END_IF;
      front := front + speed * step_time;
      way.cars[slot].front := front;
      way.cars[slot].speed := speed;
      way.cars[slot].exists := front < EDGE + 30.0;
    END_IF;
    IF front > LINE - 30.0 AND front < 58.0 THEN
      way.is_on_loop := way.is_on_loop OR front < LINE + 26.0;
      IF front > -26.0 AND front < 22.0 THEN way.near := slot; END_IF;
      IF front > 10.0 THEN way.far := slot; END_IF;
    END_IF;
    ahead := front;
  END_FOR;
END_FUNCTION

FUNCTION collide
  VAR_IN_OUT one, other : Car; END_VAR
  IF NOT (one.exists AND other.exists) OR (one.wrecked > 0.0 AND other.wrecked > 0.0) THEN RETURN; END_IF;
  one.wrecked := towing_time;
  other.wrecked := towing_time;
  crashes := crashes + 1;
  cars_crashed := TRUE;
END_FUNCTION

PROGRAM physics
  VAR
    has_begun, is_dark : BOOL;
    i, next : INT;
  END_VAR

  IF NOT has_begun THEN
    has_begun := TRUE;
    FOR i := 1 TO 4 DO
      admit(lanes[i]);
      lanes[i].cars[1].front := random_between(-190.0, -150.0);
    END_FOR;
  END_IF;

  is_dark := NOT (ns_red OR ns_amber OR ns_green OR ew_red OR ew_amber OR ew_green);
  drive(lanes[1], ew_red, ew_red OR ew_amber OR is_dark);
  drive(lanes[2], ns_red, ns_red OR ns_amber OR is_dark);
  drive(lanes[3], ew_red, ew_red OR ew_amber OR is_dark);
  drive(lanes[4], ns_red, ns_red OR ns_amber OR is_dark);

  // The first lane that a car crosses is the next in number, for which it is the second.
  FOR i := 1 TO 4 DO
    next := i MOD 4 + 1;
    IF lanes[i].near > 0 AND lanes[next].far > 0 THEN
      collide(lanes[i].cars[lanes[i].near], lanes[next].cars[lanes[next].far]);
    END_IF;
  END_FOR;

  ew_car := lanes[1].is_on_loop OR lanes[3].is_on_loop;
  ns_car := lanes[2].is_on_loop OR lanes[4].is_on_loop;
  ew_passed := lanes[1].passed + lanes[3].passed;
  ns_passed := lanes[2].passed + lanes[4].passed;
END_PROGRAM

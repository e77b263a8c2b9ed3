TYPE
  light : (off, green, amber, red);
  fan : (off, slow := 5, fast) := slow;
END_TYPE

PROGRAM main
  VAR
    lamp : light;
    speed : fan;
    door : (shut, open);
    number : INT;
    is_red : BOOL;
  END_VAR
  number := TO_INT(speed);
  CASE lamp OF
    off: lamp := green; speed := fast;
    light#green, light.amber: lamp := red; speed := off;
  ELSE
    door := open;
  END_CASE;
  is_red := lamp = red;
END_PROGRAM

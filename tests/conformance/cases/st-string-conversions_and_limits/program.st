PROGRAM main
  VAR
    word : STRING := 'départ';
    n : INT := -42;
    short : STRING[3];
    size : INT;
    escaped : INT;
    number : STRING;
    real : STRING;
    flag : STRING;
    span : STRING;
    parsed : INT;
    junk : INT;
    timed : TIME;
    wide : WSTRING;
    past_end : STRING;
    negative : STRING;
    all : STRING;
    code : BYTE;
    letter : CHAR;
    comma : STRING;
  END_VAR
  short := word;
  size := LEN(word);
  escaped := LEN('$'a$$$N$41');
  number := INT_TO_STRING(n);
  real := REAL_TO_STRING(2.5);
  flag := BOOL_TO_STRING(n < 0);
  span := TIME_TO_STRING(T#90.5s);
  parsed := STRING_TO_INT(' 16#FF ');
  junk := STRING_TO_INT('abc');
  timed := STRING_TO_TIME('T#2s');
  wide := CONCAT(STRING_TO_WSTRING(word), "$20AC");
  past_end := MID(word, 10, 5);
  negative := LEFT(word, n);
  all := RIGHT(word, 99);
  code := CHAR_TO_BYTE('A');
  letter := BYTE_TO_CHAR(code + 1);
  comma := CONCAT('a', ',', 'b');
END_PROGRAM

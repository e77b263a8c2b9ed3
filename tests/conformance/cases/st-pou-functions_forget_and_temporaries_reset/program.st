FUNCTION scaled : INT
  VAR_INPUT n : INT; factor : INT := 10; END_VAR
  VAR_OUTPUT doubled : INT; END_VAR
  VAR calls : INT := 1; END_VAR
  calls := calls + 1;
  doubled := 2 * n;
  scaled := n * factor + calls;
END_FUNCTION

PROGRAM main
  VAR first, nested, twice, fresh, kept : INT; enable : BOOL := TRUE; END_VAR
  VAR_TEMP scratch : INT := 5; END_VAR
  first := scaled(1, 3) + scaled(n := 2, doubled => twice);
  nested := scaled(scaled(1, 1), scaled(0, 0));
  scratch := scratch + 1;
  fresh := scratch;
  kept := scaled(EN := enable, n := kept + 1);
  enable := FALSE;
END_PROGRAM

PROGRAM main
  valve := (start OR valve) AND NOT full;
END_PROGRAM

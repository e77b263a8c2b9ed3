PROGRAM main
  $output := $worked;
END_PROGRAM

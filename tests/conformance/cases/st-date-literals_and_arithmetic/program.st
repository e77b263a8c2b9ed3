PROGRAM main
  VAR
    day : DATE := D#2024-02-28;
    late : TOD := TOD#23:30;
    moment : DT := DT#2024-02-28-23:59:59.5;
    days : TIME;
    past_midnight : TOD;
    earlier : TOD;
    next : DT;
    its_date : DATE;
    its_time : TOD;
    joined : DT;
    ordered : BOOL;
    unset : DATE;
    seconds : UDINT;
  END_VAR
  days := D#2024-03-01 - day;
  past_midnight := late + T#45m;
  earlier := SUB_TOD_TIME(TOD#00:10, T#20m);
  next := moment + T#1s;
  its_date := DT_TO_DATE(next);
  its_time := DATE_AND_TIME_TO_TIME_OF_DAY(moment);
  joined := CONCAT_DATE_TOD(day, late);
  ordered := moment > joined;
  unset := unset;
  seconds := DT_TO_UDINT(DT#1970-01-02-00:00:01);
END_PROGRAM

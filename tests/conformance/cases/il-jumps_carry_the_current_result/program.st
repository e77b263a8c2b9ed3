PROGRAM main
  VAR n, i, sum, sign, twice, again : INT; END_VAR
        LD    0
        ST    sum
        ST    i
loop:   LD    i
        ADD   1
        ST    i
        ADD   sum
        ST    sum
        LD    i
        LT    4
        JMPC  loop
        LD    n
        GE    0
        JMPCN below
        LD    1
        JMP   done
below:  LD    -1
done:   ST    sign
        LD    twice
        ADD   2
        ST    twice
        ST    again
END_PROGRAM

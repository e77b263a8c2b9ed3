## Stepping and instances

mode-paused = Paused
mode-rewound = Rewound
step-over = Next statement (F10)
step-into = Next statement, entering calls (F11)
instance = Instance whose values are shown
release-hint = End every force

## Online change

online-change = Online change
online-change-hint = Load this text without restarting. Values, timers and active steps are kept, and the machine goes on.
online-variables = Online change: back to their initial values, because their types changed: { $names }
online-removed = Online change: these no longer exist under their names, and their values are lost: { $names }
online-steps = Online change: these active steps no longer exist: { $names }
online-restarts = Online change: a chart had no active step, and starts at { $names }
online-forces = Online change: forces that ended, because their variables changed: { $count }

## Rewind

instruments = Instruments
instrument-values = Values
rewind = Rewind
rewind-hint = Drag back through the last ten minutes. Resume goes on from there, and drops what came after.
present = now
scan-back = One scan back
scan-forward = One scan forward
to-present = Back to the present
actions-wait = Takes effect when the PLC goes on

## Scan time

scan-time = Scan time { $last } · mean { $mean } · max { $longest }
scan-time-unknown = Scan time: too short to measure so far
scan-time-hint = How long this computer takes to run one scan: the last, the mean and the longest. Simulated time does not depend on it.

## The timing chart

timing = Timing chart
timing-file = timing-chart
traces = Traces. Click to place the cursors A and B.
timing-value = Value
no-traces = Type the name of a signal, a variable or a step above. Its past is drawn too.
add-trace = Signal, variable or step
add-it = Add to the chart
remove-trace = Remove { $name }
clear-traces = Remove all
unknown-trace = The running program has no BOOL, number or time of this name.
too-many-traces = The timing chart holds { $most } signals, so `{ $name }` was removed.
cursor-time = Cursor { $name }, in seconds
zoom-closer = Zoom in on time
zoom-farther = Zoom out of time
pan-earlier = Earlier
pan-later = Later
follow = Follow
follow-hint = Remove the cursors, and scroll with time again
export-timing = Download these signals as a CSV file

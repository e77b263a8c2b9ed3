## Screens

loading = Starting the lab…
unknown-lesson = There is no lesson at this address. These are the lessons:
faulty-course = This lesson has a mistake that its author must fix.
no-worker = The simulator could not start. Your saved work is safe: reload the page to try again.
language = Language
dark-theme = Dark theme
lesson = Lesson or workbench
drills = One drill, five languages
drills-hint = Turn on `top`, then `start`. Then play the machine with `bottom` and `top`.
run-example = Run the example

## Run controls

run-controls = PLC controls
run = Run
run-hint = Load this program into the PLC and start it on a fresh machine (Ctrl+Enter)
freeze = Freeze
freeze-hint = Hold the PLC and the machine where they are
resume = Resume
resume-hint = Go on from where the PLC and the machine were frozen
single-scan = Single scan
single-scan-hint = Run one scan, then freeze
stop = Stop PLC
stop-hint = Stop the program and turn every output off
cold-start = Cold start
cold-start-hint = Restart the program with every variable reset. The machine stays as it is.
warm-start = Warm start
warm-start-hint = Restart the program, keeping RETAIN variables. The machine stays as it is.
speed = Speed
mode-empty = No program
mode-running = Running
mode-frozen = Frozen
mode-stopped = Stopped
clock = scan { $scan } · { $time }
lagging = slowed
lagging-hint = This computer cannot keep up the chosen speed. The results are the same.

## The program

program = Program
completions = Names that fit here
rename = Rename
rename-to = New name
editor = Program text. Press Escape, then Tab, to leave the editor.
own-tab = My program
example-tab = Example
restore-example = Restore
restore-example-hint = Bring back the original example. Ctrl+Z in the editor undoes this.
download = Download
open = Open
open-hint = Open a text file or a PLCopen XML project in a new tab. You can also drop it on the page.
as-text = Text
as-text-hint = Download this tab as a text file
as-xml-hint = Download this tab as a PLCopen XML project
close-tab = Close this tab
close-question = Close this tab? Its text will be removed from this browser.
problems = Problems
halted = Run-time fault
no-problem = No problems
errors =
    { $count ->
        [one] 1 error
       *[other] { $count } errors
    }
warnings =
    { $count ->
        [one] 1 warning
       *[other] { $count } warnings
    }
place = line { $line }, column { $column }
refused = Not run: fix the errors first.
not-loaded = Not in the PLC yet: press Run to load this text.
halt-help = The outputs are off. Mend the program, then press Run.

## The machine

machine = Machine
seed = no.
seed-hint = Each number gives other timings and chance events. The same number always gives the same ones.
fault = Inject a fault
no-fault = No fault
reset-machine = Reset
reset-machine-hint = Put the machine back as new, and restart the program
damage = Damage
panel = Operator panel
advice-run = Press Run to load the program into the PLC.
advice-panel = The PLC is running. Now use the panel.
latching-hint = Click to latch, click again to release
lamp-on = { $label }: lit
lamp-off = { $label }: unlit

## The process image

inputs = Inputs
outputs = Outputs
force = Force { $name }
unforced = auto
forced-count =
    { $count ->
        [one] 1 signal forced
       *[other] { $count } signals forced
    }
release = Release
active-steps = Active steps
no-steps = When a chart (SFC) runs, its active steps show here.

## Variables and the I/O panel

variables = Variables
filter = Filter
no-variables = If the running program declares variables, they show here.
more-variables = There are more: long arrays and deep instances are cut short.
new-value = New value of { $name }
write = Write
force-it = Force
unforce = Unforce
forced-variables =
    { $count ->
        [one] 1 variable forced
       *[other] { $count } variables forced
    }
io-panel = I/O panel
terminals = Switches and lamps
no-terminals = This program has no variable at an input or output address. Click a variable below to write it, or give it an address such as `AT %IX0.0`.

## Files

imported = { $name } was opened, with these warnings:
not-imported = { $name } was not opened: { $cause }
not-exported = Not exported: { $cause }
not-text = it is not a text file, or is damaged (line { $line }).
unknown-encoding = line 1 declares the unknown encoding `{ $label }`. Save it again as UTF-8.
too-large = it is larger than { $megabytes } MB.
unreadable-file = the browser cannot read it.
too-many-files = Open at most { $most } files at once.
remark = line { $line }: { $message }
remark-in-pou = line { $line }, in `{ $pou }`: { $message }

## Notices

dismiss = Dismiss
store-blocked = This browser does not let the lab save anything. Download your program before you leave.
store-full = The browser’s storage is full, so your latest changes are not saved. Download your program before you leave.
store-unreadable = Your saved work is damaged, or comes from a newer FlexPLC. It has been kept: download it to recover your text.
worker-replaced = The simulator failed and was restarted. Your text is safe; press Run to load it again. ({ $reason })
nothing-to-run = Not run: this text has no PROGRAM. Put your code between PROGRAM name and END_PROGRAM.
period-too-long = Not run: in the lab, the PLC must scan at least every { $seconds } s. Shorten the task’s INTERVAL.
not-declared-here = The cursor is not on a name that this text declares.
rename-not-a-name = Not renamed: a name is one word of letters, digits and `_`, and is not a keyword.
rename-has-errors = Not renamed: mend the errors first, so that no use of the name is missed.
rename-clash = Not renamed: that name already means something else here.
not-changed = `{ $name }` cannot take this value: its type is `{ $type }`.
not-forced = { $name } cannot take this value.

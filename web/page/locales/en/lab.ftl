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
download = Download
open = Open
open-hint = Open a project, text files or PLCopen XML as a new project. You can also drop them on the page.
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
remark-in-pou = line { $line }, in `{ $name }`: { $message }
remark-in-file = { $name }, line { $line }: { $message }

## Notices

dismiss = Dismiss
store-blocked = This browser does not let the lab save anything. Download your project before you leave.
store-blocked-in-part = The browser’s database is not available. Your changes are kept in a small reserve; download your project to be safe.
store-full = The browser’s storage is full, so your latest changes are not saved. Download your project before you leave.
store-nearly-full = The browser’s storage is full. Your latest changes are kept in a small reserve; download your project, and free some disk space.
store-damaged = A saved record is damaged, and has been set aside. If a project has lost text, see its earlier versions, or download the record.
store-newer = Some of your work was saved by a newer FlexPLC, and cannot be shown here. It is left untouched: reload the page when online, or download it.
new-release = A new version of FlexPLC is ready. Reload the page when it suits you.
not-fetched = Part of the lab could not be downloaded. It will go on when the connection is back; if it does not, reload the page.
reload-page = Reload
worker-replaced = The simulator failed and was restarted. Your text is safe; press Run to load it again. ({ $reason })
nothing-to-run = Not run: this project has no PROGRAM. Put your code between PROGRAM name and END_PROGRAM.
period-too-long = Not run: in the lab, the PLC must scan at least every { $seconds } s. Shorten the task’s INTERVAL.
not-declared-here = The cursor is not on a name that this project declares.
rename-not-a-name = Not renamed: a name is one word of letters, digits and `_`, and is not a keyword.
rename-has-errors = Not renamed: mend the errors first, so that no use of the name is missed.
rename-clash = Not renamed: that name already means something else here.
not-changed = `{ $name }` cannot take this value: its type is `{ $type }`.
not-forced = { $name } cannot take this value.

## Projects

projects = Projects
projects-hint = Projects, earlier versions and sharing
own-project = My program
example-project = Example
unnamed-project = Project
copy-of = { $name } (copy)
this-project = This project
new-project = New project
rename-project = Rename the project
duplicate-project = Duplicate
start-again = Go back to the original
delete-project = Delete the project
save-project = Save as a file
download-xml = Download as PLCopen XML
deleted-projects = Deleted projects
no-deleted-projects = This lesson has no deleted project.
bring-back = Bring back
erase-project = Erase for good
erase-question = Erase “{ $name }” and all its versions? This cannot be undone.
damaged-record = A damaged record
project-deleted = “{ $name }” is now among the deleted projects.
deleted-elsewhere = “{ $name }” was deleted in another tab. It is among the deleted projects.
forked = “{ $name }” was also changed elsewhere, such as in another tab. Both are kept: one is now the project “{ $copy }”.
foreign-project = “{ $name }” was written for the lesson `{ $lesson }`, which this lab does not have. Its signals may be missing here.

## A project’s files

project-files = Files of the project
file-has-errors = { $name } has errors
file-menu = File menu
new-file = New file
rename-file = Rename the file
download-text = Download as text
delete-file = Delete the file
add-files = Add files to this project
new-name = Name
new-language = Language
in-ld = Ladder (LD)
in-sfc = Chart (SFC, GRAFCET)
in-fbd = Function blocks (FBD)
in-st = Structured Text (ST)
in-il = Instruction List (IL)
in-s7 = Siemens S7-200
in-isagraf = ISaGRAF 3 code
new-unit = It holds
as-program = A program, which runs in each scan
as-block = A function block, for programs to call
create = Create
bad-unit-name = A name is one word of letters, digits and `_`. It does not start with a digit, and is not a keyword.
bad-file-name = A file’s name cannot start or end with a dot, or hold any of `/ \ : * ? " < > |`.
file-name-taken = Another file of this project has that name.
file-deleted = { $name } was deleted. To get it back, see “Earlier versions” in the project’s menu.
project-is-full = Nothing was added: a project has at most { $most } files.
rename-left-alone = { $name } has changed since that rename, and was left as it is. “Earlier versions” has the whole project as it was before.

## Earlier versions

earlier-versions = Earlier versions
no-versions = None yet. A version is kept each time you run your changes, every five minutes as you edit, and before anything is removed.
version-preview = The chosen version
version-file-same = same as now
version-file-differs = differs; marked lines have changed or gone
version-file-gone = no longer in the project
kept-on-run = Run
kept-on-interval = While editing
kept-on-cut = Before a large change
kept-on-rename = Before a rename
kept-on-file-deleted = Before deleting a file
kept-on-restore = Before going back
restore-hint = If you restore, your present work is kept as a version too.
open-as-copy = Open as a copy
restore-version = Restore

## Project files and links

share-project = Share by link
share-hint = The link holds a copy of the project as it is now. Whoever opens it gets that copy beside their own work.
link = Link
copy-link = Copy the link
link-copied = Copied.
link-not-copied = Press Ctrl+C to copy it.
text-too-large = That was not added: a file may hold at most 8 MB. Your text is unchanged.
too-large-to-share = This project is too large for a link. Save it as a file, and send that.
link-opened = The link’s project is open as “{ $name }”. Your own work is untouched, in the project menu.
link-not-opened = The link’s project was not opened: { $cause }
link-cut-short = the link is cut short. Copy the whole of it, or ask for the project as a file.
link-damaged = the link is damaged. Ask for it again, or for the project as a file.
link-too-large = it is larger than a link may hold. Ask for it as a file.
not-a-project = it is not a FlexPLC project.
project-cut-short = it is cut short at line { $line }. Save or copy it again.
project-damaged = it is damaged at line { $line }, column { $column }.
project-newer = it comes from a newer FlexPLC than this one.
project-file-count = it has { $count } files, and a project has from 1 to { $most }.
project-bad-name = `{ $name }` is not a plain file name, or is used twice.
no-lesson-open = Nothing was opened: go to a lesson or the workbench first.

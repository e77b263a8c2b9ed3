## Reading the submissions

read-as-project = note: { $path } is read as one student’s project; if each file is a student’s, add `--as class`
skipped = note: { $path } is not a program, and is left out

## Why a submission cannot be marked

in-file = { $file }: { $cause }
refused-unreadable = It cannot be read ({ $cause }).
refused-too-large = It is larger than { $megabytes } MB.
refused-too-many = It holds more than { $count } files.
refused-too-deep = It holds zips within zips, more than { $count } deep.
refused-exhausted = It was not read, because the files before it unpack to over { $megabytes } MB.
refused-zip = The zip is damaged, has a password, or uses an unusual compression ({ $cause }).
refused-binary = This is not a text file: line { $line } holds binary data.
refused-encoding = The file says that it is { $encoding }, but line { $line } is not.
refused-unknown-encoding = The encoding `{ $encoding }` is unknown.
refused-not-a-project = This is not a FlexPLC hand-in or project.
refused-cut-short = The file is cut short at line { $line }.
refused-newer = The file is of version { $version }, which needs a later FlexPLC.
refused-damaged = The file is damaged at line { $line } ({ $cause }).
refused-invalid = The list of files in it is not valid ({ $cause }).
refused-no-program = There is no program among the files: { $files }.
refused-other-lesson = This was handed in for the lesson `{ $lesson }`.
refused-crash = FlexPLC failed on this submission, which is no fault of the student’s. Please report it.
xml-line = In the XML, this is at line { $line }.

## Marks

passed = passed
failed = failed
unmarked = not marked
flag-claim = The file claims { $claimed }, but the page gives this program { $page }.
flag-duplicate = This student has more than one submission.
flag-name = The file was handed in under the name “{ $name }”.
summary = { $passed } of { $count } passed.
hint = Hint: { $hint }
private-scenario = instructor’s scenario

## Columns

student = Student
id = Id
file = File
result = Result
points = Points
out-of = Out of
percent = Percent
claimed = Claimed
remarks = Remarks

## The class report

report = Class report
played-all = Each program was run again from its source, on every scenario, with seed { $seed }.
played-public = Each program was run again from its source, on the public scenarios only, with seed { $seed }.
submissions = Submissions
tile-passed = Passed
tile-unmarked = Could not be marked
mean = Mean
median = Median
rules-heading = Rules that failed most
rules-note =
    { $count ->
        [one] For the one program that could be marked.
       *[other] Among the { $count } programs that could be marked.
    }
rule = Rule
failures = Failures
spread-heading = Spread of marks
spread-note = The number of submissions with each mark, out of { $points }.
spread-bar = Mark { $mark }: { $count }
marks-heading = Marks
mark = Mark
marks-note = The columns are the rules, numbered as above: ✓ kept, ✗ failed, – not judged. ⚑ points to a remark below.
kept = kept
unjudged = not judged
remark = has a remark
details-heading = Failures and remarks

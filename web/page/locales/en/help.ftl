## The help

help = Help
help-hint = Help (F1)
help-on = Help on { $topic }
help-back = Previous topic
help-contents = Contents
help-search = Search the help
help-close = Close the help
help-found =
    { $count ->
        [0] No topic has these words
        [one] { $count } topic
       *[other] { $count } topics
    }
help-loading = Fetching the help…
help-failed = The help could not be fetched. Check your connection.
help-retry = Try again

## The tour

tour = Tour of the lab
tour-skip = Skip the tour
tour-back = Back
tour-next = Next
tour-done = Finish
tour-statement = Welcome to FlexPLC
tour-statement-text = Start here. The statement says what your program must do, and the menu above it leads to the lessons and the workbench.
tour-program = Your program
tour-program-text = Drawing, Code and Table show the same file: change one, and the others follow. It is checked and saved as you work.
tour-run = Run it
tour-run-text = Run loads your program into the PLC. You can then freeze it, or go one scan at a time.
tour-machine = Work the panel
tour-machine-text = Once the PLC runs, press the buttons and throw the switches here, as an operator would.
tour-watch = See inside the PLC
tour-watch-text = The inputs, outputs and variables show here as they change. You can force them, chart them, and rewind time to see a fault again.
tour-help = Help is here
tour-help-text = It explains each language, block and error, and can replay this tour. F1 opens it on the word at the cursor.

## The variable table

table = Variable table
table-name = Name
table-class = Class
table-type = Type
table-address = Address
table-initial = Initially
table-comment = Comment
table-globals = Global variables
table-signals = The machine’s signals, already declared
table-input = input
table-output = output
table-new = New variable
table-add = Add a variable
table-up = Move up (Alt+↑)
table-down = Move down (Alt+↓)
table-delete = Delete the variable (Ctrl+Delete)
table-undo = Undo (Ctrl+Z)
table-redo = Redo (Ctrl+Y)
table-help = The table’s keys (F1)
table-not-a-name = A name is one word of letters, digits and `_`. It does not start with a digit, and is not a keyword.
table-taken = Another variable here has this name. Capitals make no difference.
table-not-a-class = Choose one of the classes in the list.
table-not-a-type = Write a type, such as `BOOL`, `TON` or `ARRAY[1..4] OF INT`.
table-not-an-address = Write an address, such as `%IX0.0` or `%QW2`, or nothing.
table-not-a-value = Write one value, such as `TRUE`, `1.5` or `T#2s`, or nothing.
table-not-a-comment = A comment cannot hold `(*`, `*)`, `/*` or `*/`.
table-broken = This would leave a declaration that cannot be read. If the code has an error here, mend it first under Code.
table-not-renamed = Not renamed: the uses of this name could not be found. Press Enter to try again.
table-other-class = A row moves only within its class. Change its class to take it further.

# The graphical editors.

form = Show the file as
form-drawing = Drawing
form-text = Code
form-variables = Table

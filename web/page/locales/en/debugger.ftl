# The debugger and the live views.

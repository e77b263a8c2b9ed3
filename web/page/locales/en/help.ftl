# The help, the tour and the variable table.

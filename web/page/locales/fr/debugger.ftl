# Le débogueur et les vues en direct.

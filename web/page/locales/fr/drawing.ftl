# Les éditeurs graphiques.

form = Afficher le fichier en
form-drawing = Schéma
form-text = Code
form-variables = Table

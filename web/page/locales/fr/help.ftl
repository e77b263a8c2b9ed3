# L’aide, la visite et la table des variables.

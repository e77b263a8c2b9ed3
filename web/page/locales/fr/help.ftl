## L’aide

help = Aide
help-hint = Aide (F1)
help-on = Aide sur { $topic }
help-back = Sujet précédent
help-contents = Sommaire
help-search = Chercher dans l’aide
help-close = Fermer l’aide
help-found =
    { $count ->
        [0] Aucun sujet ne contient ces mots
        [one] { $count } sujet
       *[other] { $count } sujets
    }
help-loading = Chargement de l’aide…
help-failed = L’aide n’a pas pu être chargée. Vérifiez votre connexion.
help-retry = Réessayer

## La visite guidée

tour = Visite du laboratoire
tour-skip = Passer
tour-back = Retour
tour-next = Suivant
tour-done = Terminer
tour-statement = Bienvenue dans FlexPLC
tour-statement-text = Commencez ici. L’énoncé dit ce que votre programme doit faire, et le menu au-dessus mène aux leçons et à l’établi.
tour-program = Votre programme
tour-program-text = Schéma, Code et Table montrent le même fichier : modifiez l’un, les autres suivent. Il est vérifié et enregistré au fur et à mesure.
tour-run = Lancez-le
tour-run-text = Lancer charge votre programme dans l’automate. Vous pouvez ensuite le figer, ou avancer d’un cycle à la fois.
tour-machine = À vous, au pupitre
tour-machine-text = Quand l’automate tourne, actionnez ici les boutons et les interrupteurs, comme le ferait un opérateur.
tour-watch = Regardez dans l’automate
tour-watch-text = Les entrées, les sorties et les variables évoluent ici en direct. Vous pouvez les forcer, les tracer, et remonter le temps pour revoir un défaut.
tour-help = L’aide est ici
tour-help-text = Elle explique chaque langage, chaque bloc et chaque erreur, et peut rejouer cette visite. F1 l’ouvre sur le mot sous le curseur.

## La table des variables

table = Table des variables
table-name = Nom
table-class = Classe
table-type = Type
table-address = Adresse
table-initial = Initiale
table-comment = Commentaire
table-globals = Variables globales
table-signals = Les signaux de la machine, déjà déclarés
table-input = entrée
table-output = sortie
table-new = Nouvelle variable
table-add = Ajouter une variable
table-up = Monter (Alt+↑)
table-down = Descendre (Alt+↓)
table-delete = Supprimer la variable (Ctrl+Suppr)
table-undo = Annuler (Ctrl+Z)
table-redo = Rétablir (Ctrl+Y)
table-help = Les touches de la table (F1)
table-not-a-name = Un nom est un seul mot fait de lettres, de chiffres et de `_`. Il ne commence pas par un chiffre, et n’est pas un mot-clé.
table-taken = Une autre variable porte déjà ce nom ici. Majuscules et minuscules ne font pas de différence.
table-not-a-class = Choisissez l’une des classes de la liste.
table-not-a-type = Écrivez un type, comme `BOOL`, `TON` ou `ARRAY[1..4] OF INT`.
table-not-an-address = Écrivez une adresse, comme `%IX0.0` ou `%QW2`, ou rien.
table-not-a-value = Écrivez une seule valeur, comme `TRUE`, `1.5` ou `T#2s`, ou rien.
table-not-a-comment = Un commentaire ne peut pas contenir `(*`, `*)`, `/*` ni `*/`.
table-broken = Cela laisserait une déclaration illisible. Si le code a une erreur ici, corrigez-la d’abord sous Code.
table-not-renamed = Non renommé : les emplois de ce nom n’ont pas pu être trouvés. Appuyez sur Entrée pour réessayer.
table-other-class = Une ligne ne se déplace que dans sa classe. Changez sa classe pour aller plus loin.

## Écrans

loading = Démarrage du laboratoire…
unknown-lesson = Il n’y a pas de leçon à cette adresse. Voici les leçons :
faulty-course = Cette leçon contient une erreur que son auteur doit corriger.
no-worker = Le simulateur n’a pas pu démarrer. Votre travail enregistré est intact : rechargez la page pour réessayer.
language = Langue
dark-theme = Thème sombre
lesson = Leçon ou établi
drills = Une perceuse, cinq langages
drills-hint = Activez `top`, puis `start`. Jouez ensuite la machine avec `bottom` et `top`.
run-example = Lancer l’exemple

## Commandes

run-controls = Commandes de l’automate
run = Lancer
run-hint = Charger ce programme dans l’automate et le lancer sur une machine neuve (Ctrl+Entrée)
freeze = Figer
freeze-hint = Figer l’automate et la machine dans leur état
resume = Reprendre
resume-hint = Reprendre là où l’automate et la machine ont été figés
single-scan = Un cycle
single-scan-hint = Exécuter un seul cycle, puis figer
stop = Stopper
stop-hint = Arrêter le programme et mettre toutes les sorties à 0
cold-start = Départ à froid
cold-start-hint = Redémarrer le programme en réinitialisant toutes les variables. La machine reste en l’état.
warm-start = Départ à chaud
warm-start-hint = Redémarrer le programme en gardant les variables RETAIN. La machine reste en l’état.
speed = Vitesse
mode-empty = Automate vide
mode-running = En exécution
mode-frozen = Figé
mode-stopped = Stoppé
clock = cycle { $scan } · { $time }
lagging = ralenti
lagging-hint = Cet ordinateur ne tient pas la vitesse choisie. Les résultats restent les mêmes.

## Le programme

program = Programme
completions = Noms possibles ici
rename = Renommer
# The editor adds a colon.
rename-to = Nouveau nom{ "\u00A0" }
editor = Texte du programme. Appuyez sur Échap puis Tab pour quitter l’éditeur.
own-tab = Mon programme
example-tab = Exemple
restore-example = Rétablir
restore-example-hint = Revenir à l’exemple d’origine. Ctrl+Z dans l’éditeur annule ce retour.
download = Télécharger
open = Ouvrir
open-hint = Ouvrir un fichier texte ou un projet PLCopen XML dans un nouvel onglet. Vous pouvez aussi le déposer sur la page.
as-text = Texte
as-text-hint = Télécharger cet onglet en fichier texte
as-xml-hint = Télécharger cet onglet en projet PLCopen XML
close-tab = Fermer cet onglet
close-question = Fermer cet onglet ? Son texte sera effacé de ce navigateur.
problems = Problèmes
halted = Défaut d’exécution
no-problem = Aucun problème
errors =
    { $count ->
        [one] { $count } erreur
       *[other] { $count } erreurs
    }
warnings =
    { $count ->
        [one] { $count } avertissement
       *[other] { $count } avertissements
    }
place = ligne { $line }, colonne { $column }
refused = Non lancé : corrigez d’abord les erreurs.
not-loaded = Pas encore dans l’automate : cliquez sur Lancer.
halt-help = Les sorties sont à 0. Corrigez le programme, puis cliquez sur Lancer.

## La machine

machine = Machine
seed = nº
seed-hint = Chaque numéro donne d’autres durées et d’autres aléas. Un même numéro donne toujours les mêmes.
fault = Provoquer une panne
no-fault = Aucune panne
reset-machine = Réinitialiser
reset-machine-hint = Remettre la machine à neuf et redémarrer le programme
damage = Dégâts
panel = Pupitre
advice-run = Cliquez sur Lancer pour charger l’automate.
advice-panel = L’automate tourne. À vous, au pupitre.
latching-hint = Un clic enclenche, un autre libère
lamp-on = { $label } : allumé
lamp-off = { $label } : éteint

## Les entrées et sorties

inputs = Entrées
outputs = Sorties
force = Forcer { $name }
unforced = auto
forced-count =
    { $count ->
        [one] { $count } signal forcé
       *[other] { $count } signaux forcés
    }
release = Libérer
active-steps = Étapes actives
no-steps = Quand un grafcet (SFC) s’exécute, ses étapes actives s’affichent ici.

## Les variables et la platine

variables = Variables
filter = Filtrer
no-variables = Si le programme lancé déclare des variables, elles s’affichent ici.
more-variables = Il y en a d’autres : les longs tableaux et les instances profondes sont abrégés.
new-value = Nouvelle valeur de { $name }
write = Écrire
force-it = Forcer
unforce = Déforcer
forced-variables =
    { $count ->
        [one] { $count } variable forcée
       *[other] { $count } variables forcées
    }
io-panel = Platine d’entrées-sorties
terminals = Interrupteurs et voyants
no-terminals = Ce programme n’a aucune variable à une adresse d’entrée ou de sortie. Cliquez sur une variable ci-dessous pour l’écrire, ou donnez-lui une adresse comme `AT %IX0.0`.

## Les fichiers

imported = { $name } est ouvert, avec ces avertissements :
not-imported = { $name } n’a pas été ouvert : { $cause }
not-exported = Non exporté : { $cause }
not-text = ce n’est pas un fichier texte, ou il est abîmé (ligne { $line }).
unknown-encoding = la ligne 1 déclare l’encodage inconnu `{ $label }`. Réenregistrez-le en UTF-8.
too-large = il dépasse { $megabytes } Mo.
unreadable-file = le navigateur ne peut pas le lire.
too-many-files = Ouvrez au plus { $most } fichiers à la fois.
remark = ligne { $line } : { $message }
remark-in-pou = ligne { $line }, dans `{ $pou }` : { $message }

## Avis

dismiss = Fermer
store-blocked = Ce navigateur ne laisse rien enregistrer. Téléchargez votre programme avant de partir.
store-full = Le stockage du navigateur est plein : vos dernières modifications ne sont pas enregistrées. Téléchargez votre programme avant de partir.
store-unreadable = Votre travail enregistré est abîmé, ou vient d’un FlexPLC plus récent. Il a été conservé : téléchargez-le pour récupérer votre texte.
worker-replaced = Le simulateur a eu une défaillance et a redémarré. Votre texte est intact ; cliquez sur Lancer pour le recharger. ({ $reason })
nothing-to-run = Non lancé : ce texte n’a pas de PROGRAM. Placez votre code entre PROGRAM nom et END_PROGRAM.
period-too-long = Non lancé : dans le laboratoire, il faut au moins un cycle toutes les { $seconds } s. Réduisez l’INTERVAL de la tâche.
not-declared-here = Le curseur n’est pas sur un nom déclaré dans ce texte.
rename-not-a-name = Non renommé : un nom est un seul mot fait de lettres, de chiffres et de `_`, et n’est pas un mot-clé.
rename-has-errors = Non renommé : corrigez d’abord les erreurs, pour n’oublier aucun emploi du nom.
rename-clash = Non renommé : ce nom désigne déjà autre chose ici.
not-changed = `{ $name }` ne peut pas prendre cette valeur : son type est `{ $type }`.
not-forced = { $name } ne peut pas prendre cette valeur.

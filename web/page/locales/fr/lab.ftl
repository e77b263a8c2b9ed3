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
download = Télécharger
open = Ouvrir
open-hint = Ouvrir un projet, des fichiers texte ou du XML PLCopen comme nouveau projet. Vous pouvez aussi les déposer sur la page.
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
remark-in-pou = ligne { $line }, dans `{ $name }` : { $message }
remark-in-file = { $name }, ligne { $line } : { $message }

## Avis

dismiss = Fermer
store-blocked = Ce navigateur ne laisse rien enregistrer. Téléchargez votre projet avant de partir.
store-blocked-in-part = La base de données du navigateur est indisponible. Vos modifications sont gardées dans une petite réserve ; téléchargez votre projet par prudence.
store-full = Le stockage du navigateur est plein : vos dernières modifications ne sont pas enregistrées. Téléchargez votre projet avant de partir.
store-nearly-full = Le stockage du navigateur est plein. Vos dernières modifications sont gardées dans une petite réserve ; téléchargez votre projet et libérez de la place sur le disque.
store-damaged = Un enregistrement est abîmé et a été mis de côté. Si un projet a perdu du texte, voyez ses versions précédentes ou téléchargez l’enregistrement.
store-newer = Une partie de votre travail vient d’un FlexPLC plus récent et ne peut pas s’afficher ici. Elle reste intacte : rechargez la page une fois en ligne, ou téléchargez-la.
new-release = Une nouvelle version de FlexPLC est prête. Rechargez la page quand cela vous convient.
not-fetched = Une partie du laboratoire n’a pas pu être téléchargée. Il reprendra au retour de la connexion ; sinon, rechargez la page.
reload-page = Recharger
worker-replaced = Le simulateur a eu une défaillance et a redémarré. Votre texte est intact ; cliquez sur Lancer pour le recharger. ({ $reason })
nothing-to-run = Non lancé : ce projet n’a pas de PROGRAM. Placez votre code entre PROGRAM nom et END_PROGRAM.
period-too-long = Non lancé : dans le laboratoire, il faut au moins un cycle toutes les { $seconds } s. Réduisez l’INTERVAL de la tâche.
not-declared-here = Le curseur n’est pas sur un nom déclaré dans ce projet.
rename-not-a-name = Non renommé : un nom est un seul mot fait de lettres, de chiffres et de `_`, et n’est pas un mot-clé.
rename-has-errors = Non renommé : corrigez d’abord les erreurs, pour n’oublier aucun emploi du nom.
rename-clash = Non renommé : ce nom désigne déjà autre chose ici.
not-changed = `{ $name }` ne peut pas prendre cette valeur : son type est `{ $type }`.
not-forced = { $name } ne peut pas prendre cette valeur.

## Les projets

projects = Projets
projects-hint = Projets, versions précédentes et partage
own-project = Mon programme
example-project = Exemple
unnamed-project = Projet
copy-of = { $name } (copie)
this-project = Ce projet
new-project = Nouveau projet
rename-project = Renommer le projet
duplicate-project = Dupliquer
start-again = Revenir à l’original
delete-project = Supprimer le projet
save-project = Enregistrer dans un fichier
download-xml = Télécharger en XML PLCopen
deleted-projects = Projets supprimés
no-deleted-projects = Cette leçon n’a aucun projet supprimé.
bring-back = Récupérer
erase-project = Effacer pour de bon
erase-question = Effacer « { $name } » et toutes ses versions ? Ce sera définitif.
damaged-record = Un enregistrement abîmé
project-deleted = « { $name } » est maintenant dans les projets supprimés.
deleted-elsewhere = « { $name } » a été supprimé dans un autre onglet. Il est dans les projets supprimés.
forked = « { $name } » a aussi été modifié ailleurs, par exemple dans un autre onglet. Les deux sont conservés : l’un est devenu le projet « { $copy } ».
foreign-project = « { $name } » a été écrit pour la leçon `{ $lesson }`, absente de ce laboratoire. Ses signaux peuvent manquer ici.

## Les fichiers d’un projet

project-files = Fichiers du projet
file-has-errors = { $name } contient des erreurs
file-menu = Menu du fichier
new-file = Nouveau fichier
rename-file = Renommer le fichier
download-text = Télécharger en texte
delete-file = Supprimer le fichier
add-files = Ajouter des fichiers au projet
new-name = Nom
new-language = Langage
in-ld = Schéma à contacts (LD)
in-sfc = Grafcet (SFC)
in-fbd = Blocs fonctionnels (FBD)
in-st = Texte structuré (ST)
in-il = Liste d’instructions (IL)
in-s7 = Siemens S7-200
in-isagraf = Code ISaGRAF 3
new-unit = Il contient
as-program = Un programme, exécuté à chaque cycle
as-block = Un bloc fonctionnel, à appeler dans un programme
create = Créer
bad-unit-name = Un nom est un seul mot fait de lettres, de chiffres et de `_`. Il ne commence pas par un chiffre et n’est pas un mot-clé.
bad-file-name = Le nom d’un fichier ne peut ni commencer ni finir par un point, ni contenir `/ \ : * ? " < > |`.
file-name-taken = Un autre fichier de ce projet porte ce nom.
file-deleted = { $name } a été supprimé. Pour le récupérer, voyez « Versions précédentes » dans le menu du projet.
project-is-full = Rien n’a été ajouté : un projet compte au plus { $most } fichiers.
rename-left-alone = { $name } a changé depuis ce renommage et reste tel quel. « Versions précédentes » contient tout le projet tel qu’il était avant.

## Les versions précédentes

earlier-versions = Versions précédentes
no-versions = Aucune pour l’instant. Une version est gardée chaque fois que vous lancez vos modifications, toutes les cinq minutes quand vous écrivez, et avant toute suppression.
version-preview = La version choisie
version-file-same = identique à l’actuel
version-file-differs = diffère ; les lignes marquées ont changé ou disparu
version-file-gone = n’est plus dans le projet
kept-on-run = Lancé
kept-on-interval = En cours d’écriture
kept-on-cut = Avant un gros changement
kept-on-rename = Avant un renommage
kept-on-file-deleted = Avant de supprimer un fichier
kept-on-restore = Avant un retour en arrière
restore-hint = Si vous rétablissez, votre travail actuel devient lui aussi une version.
open-as-copy = Ouvrir une copie
restore-version = Rétablir

## Les fichiers de projet et les liens

share-project = Partager par un lien
share-hint = Le lien contient une copie du projet tel qu’il est maintenant. Qui l’ouvre reçoit cette copie à côté de son propre travail.
link = Lien
copy-link = Copier le lien
link-copied = Copié.
link-not-copied = Appuyez sur Ctrl+C pour le copier.
text-too-large = Rien n’a été ajouté : un fichier ne peut pas dépasser 8 Mo. Votre texte est inchangé.
too-large-to-share = Ce projet est trop gros pour un lien. Enregistrez-le dans un fichier et envoyez celui-ci.
link-opened = Le projet du lien est ouvert sous le nom « { $name } ». Votre propre travail est intact, dans le menu des projets.
link-not-opened = Le projet du lien n’a pas été ouvert : { $cause }
link-cut-short = le lien est tronqué. Copiez-le en entier, ou demandez le projet sous forme de fichier.
link-damaged = le lien est abîmé. Redemandez-le, ou demandez le projet sous forme de fichier.
link-too-large = il dépasse ce qu’un lien peut contenir. Demandez-le sous forme de fichier.
not-a-project = ce n’est pas un projet FlexPLC.
project-cut-short = il est tronqué à la ligne { $line }. Enregistrez-le ou copiez-le à nouveau.
project-damaged = il est abîmé à la ligne { $line }, colonne { $column }.
project-newer = il vient d’un FlexPLC plus récent que celui-ci.
project-file-count = il compte { $count } fichiers, alors qu’un projet en a de 1 à { $most }.
project-bad-name = `{ $name }` n’est pas un simple nom de fichier, ou sert deux fois.
no-lesson-open = Rien n’a été ouvert : allez d’abord dans une leçon ou à l’établi.

## Lecture des rendus

read-as-project = note : { $path } est lu comme le projet d’un seul étudiant ; si chaque fichier est un rendu, ajoutez `--as class`
skipped = note : { $path } n’est pas un programme et est ignoré

## Pourquoi un rendu ne peut pas être noté

in-file = { $file } : { $cause }
refused-unreadable = Lecture impossible ({ $cause }).
refused-too-large = Sa taille dépasse { $megabytes } Mo.
refused-too-many = Il contient plus de { $count } fichiers.
refused-too-deep = Il contient des archives imbriquées sur plus de { $count } niveaux.
refused-exhausted = Il n’a pas été lu, car les fichiers précédents dépassent { $megabytes } Mo une fois décompressés.
refused-zip = L’archive est endommagée, protégée par un mot de passe ou compressée de façon inhabituelle ({ $cause }).
refused-binary = Ce n’est pas un fichier texte : la ligne { $line } contient des données binaires.
refused-encoding = Le fichier se dit en { $encoding }, mais la ligne { $line } ne l’est pas.
refused-unknown-encoding = L’encodage `{ $encoding }` est inconnu.
refused-not-a-project = Ce n’est ni un rendu ni un projet FlexPLC.
refused-cut-short = Le fichier est tronqué à la ligne { $line }.
refused-newer = Le fichier est de version { $version }, qui demande un FlexPLC plus récent.
refused-damaged = Le fichier est endommagé à la ligne { $line } ({ $cause }).
refused-invalid = Sa liste de fichiers n’est pas valide ({ $cause }).
refused-no-program = Aucun programme parmi les fichiers : { $files }.
refused-other-lesson = Ce rendu concerne la leçon `{ $lesson }`.
refused-crash = FlexPLC a échoué sur ce rendu, sans que l’étudiant y soit pour rien. Merci de le signaler.
xml-line = Dans le XML, c’est à la ligne { $line }.

## Notes

passed = réussi
failed = échoué
unmarked = non noté
flag-claim = Le fichier annonce { $claimed }, mais la page donne { $page } à ce programme.
flag-duplicate = Cet étudiant a plusieurs rendus.
flag-name = Le fichier a été rendu sous le nom « { $name } ».
summary = Réussites : { $passed } sur { $count }.
hint = Indice : { $hint }
private-scenario = scénario de l’enseignant

## Colonnes

student = Étudiant
id = Identifiant
file = Fichier
result = Résultat
points = Points
out-of = Sur
percent = Pourcentage
claimed = Annoncé
remarks = Remarques

## Le bilan de la classe

report = Bilan de la classe
played-all = Chaque programme a été rejoué depuis sa source, sur tous les scénarios, avec la graine { $seed }.
played-public = Chaque programme a été rejoué depuis sa source, sur les seuls scénarios publics, avec la graine { $seed }.
submissions = Rendus
tile-passed = Réussis
tile-unmarked = Impossibles à noter
mean = Moyenne
median = Médiane
rules-heading = Règles les moins respectées
rules-note =
    { $count ->
        [one] Pour le seul programme qui a pu être noté.
       *[other] Parmi les { $count } programmes qui ont pu être notés.
    }
rule = Règle
failures = Échecs
spread-heading = Répartition des notes
spread-note = Nombre de rendus pour chaque note, sur { $points }.
spread-bar = Note { $mark } : { $count }
marks-heading = Notes
mark = Note
marks-note = Les colonnes sont les règles, numérotées comme plus haut : ✓ respectée, ✗ enfreinte, – non jugée. ⚑ renvoie à une remarque plus bas.
kept = respectée
unjudged = non jugée
remark = voir la remarque
details-heading = Échecs et remarques

## Stepping and instances

mode-paused = En pause
mode-rewound = Rembobiné
step-over = Instruction suivante (F10)
step-into = Instruction suivante, en entrant dans les appels (F11)
instance = Instance dont les valeurs sont affichées
release-hint = Annuler tous les forçages

## Online change

online-change = Modifier en ligne
online-change-hint = Charger ce texte sans redémarrer. Les valeurs, les temporisations et les étapes actives sont conservées, et la machine continue.
online-variables = Modification en ligne : variables réinitialisées, car leur type a changé : { $names }
online-removed = Modification en ligne : ces noms n’existent plus, et leurs valeurs sont perdues : { $names }
online-steps = Modification en ligne : ces étapes actives n’existent plus : { $names }
online-restarts = Modification en ligne : un grafcet n’avait aucune étape active, et démarre à { $names }
online-forces = Modification en ligne : forçages annulés, car leur variable a changé : { $count }

## Rewind

instruments = Instruments
instrument-values = Valeurs
rewind = Rembobiner
rewind-hint = Remontez jusqu’à dix minutes en arrière. « Reprendre » repart de cet instant et efface la suite.
present = présent
scan-back = Reculer d’un cycle
scan-forward = Avancer d’un cycle
to-present = Revenir au présent
actions-wait = Prendra effet à la reprise

## Scan time

scan-time = Temps de cycle { $last } · moy. { $mean } · max. { $longest }
scan-time-unknown = Temps de cycle : encore trop court pour être mesuré
scan-time-hint = Le temps que met cet ordinateur à exécuter un cycle : le dernier, le moyen et le plus long. Le temps simulé n’en dépend pas.

## The timing chart

timing = Chronogramme
timing-file = chronogramme
traces = Courbes. Cliquez pour placer les curseurs A et B.
timing-value = Valeur
no-traces = Tapez ci-dessus le nom d’un signal, d’une variable ou d’une étape. Son passé est tracé aussi.
add-trace = Signal, variable ou étape
add-it = Ajouter au chronogramme
remove-trace = Retirer { $name }
clear-traces = Tout retirer
unknown-trace = Le programme en cours n’a ni BOOL, ni nombre, ni durée de ce nom.
too-many-traces = Le chronogramme contient au plus { $most } signaux : `{ $name }` a été retiré.
cursor-time = Curseur { $name }, en secondes
zoom-closer = Dilater le temps
zoom-farther = Contracter le temps
pan-earlier = Plus tôt
pan-later = Plus tard
follow = Suivre
follow-hint = Retirer les curseurs, et défiler de nouveau avec le temps
export-timing = Télécharger ces signaux en fichier CSV

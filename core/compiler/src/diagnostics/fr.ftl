## Parts of other messages

did_you_mean = Vouliez-vous écrire `{ $name }` ?
expectation =
    { $what ->
        [name] un nom
        [type] un type
        [value] une valeur
        [statement] une instruction
        [element] un contact `[a]`, une bobine `(q)` ou un bloc
        [instruction] une instruction comme `LD`
        [end_of_line] la fin de la ligne
        [address] une adresse comme `%IX0.0`
       *[token] `{ $token }`
    }
literal_kind =
    { $what ->
        [time] une durée
        [date] une date entre les années 1678 et 2261
        [time_of_day] une heure du jour
        [moment] une date avec son heure
        [text] un texte valide
        [address] une adresse
       *[number] un nombre que l’automate peut représenter
    }
literal_sample =
    { $what ->
        [time] Écrivez-la comme `T#1m30s` ou `T#2.5s`. Les unités sont d, h, m, s, ms, us et ns, de la plus grande à la plus petite.
        [date] Écrivez-la comme `D#2026-12-31`.
        [time_of_day] Écrivez-la comme `TOD#23:59:30`.
        [moment] Écrivez-la comme `DT#2026-12-31-23:59:30`.
        [text] Après `$` vient `$`, un guillemet, `N`, `L`, `R`, `T`, `P` ou un code hexadécimal. Un texte a au plus 65535 caractères.
        [address] Écrivez `%`, puis I, Q ou M, puis X, B, W, D ou L, puis son numéro : `%IX0.1`, `%QW2`.
       *[number] Écrivez-le comme `42`, `1.5`, `1.0E-3`, `16#FF` ou `2#1010`. Un nom ne peut pas commencer par un chiffre.
    }
parameter_direction =
    { $direction ->
        [output] une sortie : elle prend `=>`
       *[input] une entrée : elle prend `:=`
    }

## Faults at run time

fault_division = L’automate s’est arrêté au cycle { $scan } : division par zéro. Testez d’abord le diviseur.
fault_index = L’automate s’est arrêté au cycle { $scan } : l’indice { $index } sort de `{ $bounds }`.
fault_watchdog = L’automate s’est arrêté au cycle { $scan } : le chien de garde s’est déclenché, car cette boucle ou cet appel ne finit pas. Les entrées et les temporisations ne changent pas pendant un cycle : attendez-les avec `IF`, pas avec une boucle.
fault_unstable = L’automate s’est arrêté au cycle { $scan } : le grafcet n’atteint jamais de situation stable. Il tourne sans fin par { $steps }.

## Syntax

expected = on attend { expectation }, et non `{ $found }`
    .help = Regardez ce qui précède : il y manque quelque chose, ou quelque chose y est en trop.

missing = il manque { expectation } après `{ $found }`
    .help = Complétez la fin de cette ligne.

missing_semicolon = il manque `;` après `{ $found }`
    .help = Chaque instruction et chaque déclaration se termine par `;`.

unclosed = ce `{ $opener }` n’est jamais fermé
    .help = Écrivez `{ $closer }` là où il doit se terminer.

else_if = `ELSE IF` ouvre un second `IF`, qui demande son propre `END_IF`
    .help = Écrivez `ELSIF` pour ajouter un cas au même `IF`.

unmatched = ce `{ $found }` ne correspond à aucun bloc ouvert ici
    .help = Supprimez-le, ou cherchez plus haut un bloc fermé trop tôt.

outside_pou = `{ $found }` est en dehors de tout programme
    .help = Placez les déclarations et les instructions entre `PROGRAM main` et `END_PROGRAM`.

misplaced_declaration = on ne peut pas déclarer une variable au milieu des instructions
    .help = Déplacez-la dans un bloc `VAR` … `END_VAR`, avant la première instruction.

misplaced_statement = une instruction ne peut pas figurer parmi les déclarations
    .help = Une déclaration s’écrit `nom : TYPE := valeur;`. Les instructions viennent après `END_VAR`.

statement_in_step = une étape ne contient pas d’instructions, seulement le nom de ses actions
    .help = Écrivez `voyant(N);` pour maintenir un BOOL, ou placez les instructions dans `ACTION nom: … END_ACTION` et écrivez `nom(N);` ici.

misspelled_keyword = `{ $found }` n’est pas un mot-clé
    .help = Vérifiez son orthographe.

foreign_operator = `{ $found }` n’est pas un opérateur de ce langage
    .help = Écrivez `{ $operator }`.

equals_for_assign = `=` compare ; il n’affecte pas
    .help = Écrivez `:=` pour donner une valeur.

assign_for_equals = `:=` affecte ; il ne compare pas
    .help = Écrivez `=` dans une condition.

reserved_word = `{ $found }` est un mot-clé : il ne peut pas servir de nom
    .help = Choisissez un autre nom, par exemple `mon_{ $found }`.

decimal_comma = un nombre s’écrit avec un point décimal, pas une virgule
    .help = Écrivez `{ $number }`.

unclosed_comment = ce commentaire n’est jamais fermé : il masque le reste du fichier
    .help = Terminez-le par `{ $closer }`.

unclosed_text = ce texte n’est pas fermé sur sa ligne
    .help = Terminez-le par `{ $quote }`. Dans un texte, ce signe s’écrit `${ $quote }`.

typographic_quote = `{ $found }` est un guillemet typographique, comme en écrit un traitement de texte
    .help = Retapez le texte entre apostrophes droites : `'texte'`.

stray_character = le caractère `{ $found }` n’a pas de sens ici
    .help = Supprimez-le, ou mettez-le dans un commentaire : `(* … *)`.

inline_c = ceci est du C en ligne, que FlexPLC ne peut pas exécuter
    .help = Écrivez la même chose en texte structuré.

too_deep = ceci est imbriqué sur plus de { $limit } niveaux, ou forme une chaîne trop longue
    .help = Découpez-le en parties plus petites.

file_too_large = ce fichier dépasse { $limit } Mo
    .help = Vérifiez que c’est bien un fichier source, ou découpez-le.

too_many_tokens = ce fichier compte plus de { $limit } millions de mots et de signes
    .help = Vérifiez que c’est bien un fichier source.

project_too_large = avec ce fichier, le projet dépasse { $megabytes } Mo, ou { $limit } millions de mots et de signes
    .help = Retirez les fichiers qui appartiennent à d’autres projets.

too_many_values = avec ceci, plus de { $limit } million de valeurs initiales sont copiées depuis des types et des constantes
    .help = Ne donnez qu’une fois leurs valeurs aux grandes tables, et laissez le programme les copier.

too_many_inputs = avec ce POU, les appels du projet comptent plus de { $limit } million d’entrées, fournies ou non
    .help = Regroupez les entrées dans un tableau ou une structure.

bad_literal = `{ $found }` n’est pas { literal_kind }
    .help = { literal_sample }

compound_assignment = `{ $found }` n’est pas un opérateur de ce langage
    .help = Écrivez-le en entier, comme dans `n := n { $operator } 1;`.

unsupported = FlexPLC ne prend pas en charge `{ $found }`
    .help = Il n’a ni pointeurs, ni tableaux de taille libre, ni extensions orientées objet. Utilisez `VAR_IN_OUT`, des bornes fixes, des blocs fonctionnels et des actions.

comment_in_comment = ce commentaire se prolonge sur du code, jusqu’à la fin du commentaire suivant
    .help = Si ce code doit s’exécuter, fermez ce commentaire avant lui.

## Names and declarations

unknown_name = `{ $name }` n’est pas déclaré
    .help = Déclarez-le entre `VAR` et `END_VAR`, par exemple `{ $name } : BOOL;`.

unknown_type = aucun type ni bloc fonctionnel ne s’appelle `{ $name }`
    .help = Utilisez un type comme `BOOL`, `INT`, `REAL`, `TIME` ou `TON`, ou déclarez-le.

unknown_member = `{ $owner }` n’a rien qui s’appelle `{ $name }`
    .help = On y trouve { $members }.

duplicate_name = `{ $name }` est déjà déclaré
    .help = Renommez l’un des deux. Majuscules et minuscules ne font pas de différence.

not_constant = cette valeur doit être connue avant l’exécution
    .help = Utilisez un littéral, ou un nom déclaré dans un bloc `VAR CONSTANT`.

circular_definition = ceci est défini à partir de lui-même : { $cycle }
    .help = Rien ne peut se contenir soi-même, ni tirer sa valeur de soi-même.

empty_range = l’intervalle `{ $low }..{ $high }` est vide
    .help = Écrivez d’abord la plus petite borne.

wrong_initialiser = ce n’est pas la forme d’une valeur initiale pour `{ $ty }`
    .help = Un tableau prend `[1, 2, 3]`, une structure ou un bloc `(nom := 1)`, et tout le reste une seule valeur.

too_many_elements = il y a { $given } valeurs pour { $room } éléments
    .help = Retirez des valeurs, ou élargissez les bornes du tableau.

address_misfit = une variable de type `{ $ty }` ne peut pas être à l’adresse `{ $address }`
    .help = Un BOOL se place sur un bit comme `%IX0.0` ; un nombre sur un octet, un mot ou un double mot comme `%IW0`.

unknown_global = aucune variable globale ne s’appelle `{ $name }`
    .help = Déclarez-la dans un bloc `VAR_GLOBAL`, ou rendez-la locale avec `VAR`.

declared_otherwise = `{ $name }` est déclaré ailleurs comme `{ $ty }`
    .help = Donnez-lui le même type ici.

not_allowed_here = `{ $found }` ne peut pas figurer dans cette déclaration
    .help = Supprimez-le, ou déplacez la déclaration dans un bloc qui le permet.

not_a_type = `{ $name }` est une fonction ou un programme : aucune variable ne peut l’avoir pour type
    .help = Appelez-le par son propre nom, ou faites-en un `FUNCTION_BLOCK`.

out_of_memory = `{ $name }` ne tient pas dans les { $limit } Mo de mémoire de l’automate
    .help = Réduisez la taille des tableaux.

not_a_value = `{ $name }` est un type ou une POU, pas une variable
    .help = Déclarez une variable de ce type et utilisez-la, ou appelez la fonction avec des parenthèses : `{ $name }(…)`.

ambiguous_value = `{ $name }` est une valeur de plusieurs énumérations
    .help = Écrivez au choix { $candidates }.

hides_signal = ce `{ $name }` masque le signal de la machine qui porte ce nom, et n’est câblé à rien
    .help = Supprimez la déclaration pour utiliser le signal en `{ $address }`, ou choisissez un autre nom.

address_not_shared = ce `{ $ty }` n’a pas la taille de `{ $address }`, et ne recouvre pas les adresses suivantes
    .help = Donnez à chaque valeur une adresse de sa taille : B pour 8 bits, W pour 16, D pour 32, L pour 64.

no_members = `{ $name }` est de type `{ $ty }` : rien ne peut suivre son point
    .help = Seuls les structures, les blocs et les étapes ont des membres. Pour le produit logique, écrivez `AND`.
blank = il reste un nom à écrire ici
    .help = Dans le schéma, sélectionnez le `???` puis Entrée. Dans le texte, remplacez le `___`.

unknown_library = il n’existe pas de bibliothèque `{ $name }`
    .help = Vous pouvez importer { $libraries }.

library_broken = la bibliothèque `{ $name }` ne compile plus, à `{ $code }`
    .help = Le projet a sa propre version d’une fonction ou d’un bloc standard dont la bibliothèque se sert. Donnez un autre nom à la vôtre.

## Types and statements

mismatch = ceci est de type `{ $found }`, mais il faut ici le type `{ $expected }`
    .help = Vérifiez que c’est bien la variable voulue, et son type déclaré.

needs_conversion = ceci est de type `{ $found }`, mais il faut ici le type `{ $expected }`
    .help = Convertissez-le avec `{ $found }_TO_{ $expected }(…)`.

number_for_time = il faut ici une durée, pas un simple nombre
    .help = Écrivez-la avec `T#` et une unité : `T#{ $number }s` ou `T#{ $number }ms`.

missing_time_prefix = une durée commence par `T#`
    .help = Écrivez `T#{ $found }`.

number_for_bool = ceci est de type `{ $found }`, mais il faut ici TRUE ou FALSE
    .help = Comparez-le à quelque chose, comme dans `… <> 0`.

out_of_range = { $value } sort de l’intervalle de { $low } à { $high }
    .help = Changez la valeur ; ou, si elle va dans une variable, donnez à celle-ci un type plus large.

bad_operands = `{ $operator }` ne peut pas combiner `{ $left }` et `{ $right }`
    .help = Convertissez l’un des côtés, ou ajoutez des parenthèses si les opérateurs ne se groupent pas comme prévu.

bad_operand = `{ $operator }` ne s’applique pas au type `{ $found }`
    .help = Convertissez d’abord la valeur, ou utilisez une autre opération.

block_for_output = `{ $name }` désigne le bloc entier, pas l’une de ses sorties
    .help = Écrivez `{ $name }.{ $output }`.

wrong_quotes = ces guillemets ne conviennent pas au type `{ $ty }`
    .help = Écrivez le texte ainsi : `{ $quote }texte{ $quote }`.

not_a_variable = il faut ici une variable, car on y écrit
    .help = Mettez ici le nom d’une variable.

write_to_constant = `{ $name }` est une constante
    .help = Déclarez-la sans `CONSTANT` si elle doit changer.

write_from_outside = seul son propre bloc ou grafcet peut modifier `{ $name }`
    .help = Agissez sur les entrées du bloc, ou sur les transitions du grafcet.

not_an_array = `{ $name }` est de type `{ $ty }` : ce n’est pas un tableau
    .help = Retirez les crochets, ou déclarez un tableau.

index_count = `{ $ty }` prend { $count } indice(s)
    .help = Donnez un indice par dimension, séparés par des virgules.

index_out_of_range = l’indice { $index } sort de `{ $bounds }`
    .help = Utilisez un indice compris entre les bornes déclarées.

outside_loop = `{ $keyword }` n’a de sens que dans une boucle
    .help = Utilisez `RETURN` pour sauter le reste du corps.

zero_step = une boucle qui avance de 0 ne finit jamais
    .help = Avancez de 1, ou de -1 pour descendre.

narrowing = `{ $expected }` ne peut pas contenir tous les `{ $found }` : la valeur peut changer
    .help = Si c’est voulu, dites-le avec `{ $found }_TO_{ $expected }(…)`.

write_to_input = `{ $name }` est une entrée : le cycle suivant la relit en `{ $address }`
    .help = Un programme lit ses entrées et écrit ses sorties. Utilisez une autre variable pour garder une valeur.

write_to_parameter = `{ $name }` est une entrée de cette POU : l’appelant ne verra pas le changement
    .help = Écrivez dans une `VAR_OUTPUT` ou une variable locale, ou déclarez-la `VAR_IN_OUT`.

division_by_zero = ceci divise par zéro, ce qui arrête l’automate
    .help = Changez le diviseur.

repeated_label = un cas précédent a déjà cette valeur, et l’emporte
    .help = Ne donnez chaque valeur qu’à un seul cas.

text_cut = ce texte a { $length } caractères, dont { $capacity } seulement sont gardés
    .help = Déclarez une chaîne plus longue, comme `STRING[{ $length }]`.

write_to_internal = `{ $name }` est une variable de travail de son bloc
    .help = Déclarez-la en `VAR_INPUT` si un autre code doit la fixer.

sum_of_texts = `+` ne met pas des textes bout à bout
    .help = Écrivez `CONCAT(premier, second)`.

not_before_comparison = ici `NOT` inverse les bits du nombre, avant la comparaison
    .help = Pour nier la comparaison, mettez-la entre parenthèses : `NOT (n = 0)`.

enumeration_as_number = ceci est de type `{ $found }`, et pris comme `{ $expected }` d’après son numéro
    .help = Utilisez le nom des valeurs d’une énumération. `TO_INT(…)` donne leur numéro.

boolean_algebra = `{ $found }` est un opérateur arithmétique, et ce sont des BOOL
    .help = Écrivez `{ $operator }`.

## Calls

unknown_function = aucune fonction ni instance de bloc ne s’appelle `{ $name }`
    .help = Comparez ce nom à ceux des fonctions standard. Un bloc, comme une temporisation, doit d’abord être déclaré dans `VAR`.

not_callable = `{ $name }` est de type `{ $ty }` : on ne peut pas l’appeler
    .help = Seules les fonctions et les instances de blocs prennent des parenthèses. Un tableau prend `[…]`.

call_of_type = `{ $name }` est un type de bloc ; on ne peut appeler qu’une de ses instances
    .help = Déclarez-en une, par exemple `mon_bloc : { $name };`, puis appelez `mon_bloc(…)`.

unknown_parameter = `{ $callee }` n’a pas de paramètre `{ $name }`
    .help = Ses paramètres sont { $parameters }.

argument_count = `{ $callee }` ne peut pas être appelé avec { $count } valeur(s)
    .help = Appelez-le ainsi : `{ $callee }({ $parameters })`.

repeated_parameter = `{ $name }` est donné deux fois
    .help = Gardez l’un des deux.

missing_parameter = il manque `{ $name }` dans cet appel de `{ $callee }`
    .help = Ajoutez `{ $name } := …` entre les parenthèses.

wrong_direction = `{ $name }` est { parameter_direction }
    .help = Une entrée reçoit une valeur avec `:=` ; une sortie donne la sienne avec `=>`.

block_in_expression = l’appel de `{ $name }` ne donne pas de valeur
    .help = Appelez-le sur une ligne à part, puis lisez une sortie, comme `{ $name }.Q`.

recursion = une POU ou une action ne peut pas s’appeler elle-même : { $cycle }
    .help = Utilisez plutôt une boucle.

in_out_from_outside = `{ $name }` est une `VAR_IN_OUT`, qui n’existe que pendant un appel
    .help = Utilisez la variable que vous passez au bloc.

never_called = `{ $name }` n’est jamais appelé : les sorties de ce `{ $block }` ne changent jamais
    .help = Appelez-le à chaque cycle, avec ses entrées entre les parenthèses : `{ $name }(…);`.

result_never_set = cette fonction ne fixe jamais son résultat
    .help = Affectez-le au nom de la fonction : `{ $name } := …;`.

## Charts

unknown_step = aucune étape ne s’appelle `{ $name }`
    .help = Déclarez-la : `STEP { $name }: END_STEP`.

no_initial_step = ce grafcet n’a pas d’étape initiale : il ne démarre jamais
    .help = Écrivez `INITIAL_STEP` pour l’étape active au démarrage.

unknown_action = `{ $name }` n’est ni une action ni une variable
    .help = Déclarez un BOOL de ce nom, ou écrivez `ACTION { $name }: … END_ACTION`.

unknown_qualifier = `{ $found }` n’est pas un qualificatif d’action
    .help = Utilisez N, S, R, P, P1 ou P0 ; ou L, D, SD, DS ou SL avec une durée.

missing_duration = le qualificatif `{ $qualifier }` demande une durée
    .help = Écrivez `({ $qualifier }, T#2s)`.

needless_argument = le qualificatif `{ $qualifier }` ne prend rien de plus
    .help = Supprimez ceci. Seuls L, D, SD, DS et SL prennent une durée, et une seule.

statement_in_chart = une instruction ne peut pas figurer entre les étapes d’un grafcet
    .help = Placez-la dans une `ACTION`, ou dans un second `PROGRAM`.

chart_in_function = une fonction ne retient rien d’un appel à l’autre : elle ne peut pas contenir de grafcet
    .help = Faites-en un `FUNCTION_BLOCK`.

step_as_value = `{ $name }` est une étape, pas une valeur
    .help = `{ $name }.X` vaut TRUE tant qu’elle est active, et `{ $name }.T` dit depuis combien de temps.

unreachable_step = l’étape `{ $name }` ne peut jamais devenir active
    .help = Ajoutez une transition qui y mène : `TRANSITION FROM … TO { $name }`.

unused_action = rien n’exécute l’action `{ $name }`
    .help = Écrivez `{ $name }(N);` dans une étape.

macro_step_ends = la macro-étape `{ $name }` demande un `ENTRY_STEP` et un `EXIT_STEP`
    .help = Une transition vers elle active son étape d’entrée ; une transition qui en part attend son étape de sortie.

not_a_chart = `{ $name }` n’est pas un grafcet auquel on peut donner cet ordre
    .help = `FORCE` et `FREEZE` désignent un `CHART` du même corps. `GSTART` et ses semblables peuvent aussi désigner un programme qui est un grafcet.

foreign_step = `{ $name }` n’est pas une étape de `{ $chart }`
    .help = Un grafcet ne peut être forcé que dans ses propres étapes.

circular_orders = `{ $name }` se donne des ordres, ou en donne à un grafcet qui lui en donne
    .help = Les ordres descendent une hiérarchie. Pour répondre, faites tester une étape du grafcet inférieur par le supérieur.

chart_qualifier = `{ $name }` est un grafcet : il prend N, S ou R, sans condition
    .help = N l’exécute tant que l’étape est active, S le lance, R l’arrête.

overlapping_selection = cette réceptivité et une précédente qui quitte `{ $name }` peuvent être vraies ensemble
    .help = Rendez-les exclusives, comme dans `a AND NOT b`, ou choisissez avec `(PRIORITY := 1)`. En l’état, SFC prend la première branche, et GRAFCET prend les deux.

join_never_ready = cette transition attend `{ $first }` et `{ $second }`, qui ne sont jamais actives ensemble
    .help = Des branches qui se rejoignent doivent partir ensemble, d’une seule transition : `TO (a, b)`. Les branches d’une sélection finissent chacune par leur propre transition.

unjoined_branches = des branches simultanées peuvent atteindre `{ $name }` l’une après l’autre, sans s’attendre
    .help = Terminez-les par une seule transition qui les quitte toutes : `FROM (a, b)`.

condition_never_set = cette transition n’est jamais franchie, car rien ne lui donne sa réceptivité
    .help = Terminez un réseau par la bobine `(_)`, ou écrivez `_ := …;`. En IL, laissez un `BOOL` comme résultat courant.

## Configurations

unknown_program = aucun programme ne s’appelle `{ $name }`
    .help = Après les deux-points vient le nom d’un `PROGRAM`.

unknown_task = aucune tâche ne s’appelle `{ $name }`
    .help = Déclarez-la : `TASK { $name }(INTERVAL := T#10ms, PRIORITY := 1);`.

second_configuration = un projet n’a qu’une seule configuration
    .help = Déplacez ces ressources et ces globales dans la première.

open_address = `{ $path }` est déclaré avec `*`, et n’a pas reçu son adresse
    .help = Donnez-lui-en une dans la configuration : `VAR_CONFIG { $path } AT … END_VAR`.

## Instruction List

no_current_result = `{ $operator }` travaille sur le résultat courant, et il n’y en a pas ici
    .help = Chargez-en un d’abord avec `LD`. Après une étiquette, tous les chemins doivent en apporter un, du même type.

operand_count = `{ $operator }` prend { $count } opérande(s)
    .help = Écrivez une instruction par ligne : l’opérateur, puis son opérande.

unknown_label = il n’y a pas d’étiquette `{ $name }` dans ce corps ou cette action
    .help = Écrivez `{ $name }:` devant une instruction, ou après `RUNG`.

jump_in_brackets = un saut ou une étiquette ne peut pas se trouver entre `(` et `)`
    .help = Fermez d’abord les parenthèses.

## Ladder and FBD

wire_outside_network = le fil `{ $name }` est en dehors de tout réseau
    .help = Les fils existent entre `RUNG` et `END_RUNG`, ou `NETWORK` et `END_NETWORK`. Ailleurs, utilisez une variable.

dead_wire = rien dans ce réseau ne donne de valeur à `{ $name }`
    .help = Alimentez-le avec `=> { $name }`. Pour passer une valeur d’un réseau à l’autre, ou dans une boucle dont le type n’est pas clair, utilisez une variable.

wire_written_twice = `{ $name }` a deux sources, et porte le type `{ $ty }`
    .help = Seuls des fils BOOL peuvent se rejoindre, en OU. Choisissez entre des valeurs avec `SEL`.

coil_written_twice = une bobine plus loin réécrit `{ $name }` à chaque cycle, et la dernière écriture l’emporte
    .help = Seuls les réseaux intermédiaires voient celle-ci. Mettez les conditions en parallèle devant une seule bobine, ou n’utilisez que `(S …)` et `(R …)`.

unconnected_input = rien n’est relié à `{ $name }` de `{ $callee }` : cette entrée lit sa valeur par défaut
    .help = Reliez-y une valeur, même 0 ou FALSE.

power_not_taken = le courant du barreau n’entre pas dans `{ $name }`, qui s’exécute quoi qu’il y ait avant
    .help = Reliez-le à une entrée avec `_`, comme dans `IN := _` ou `EN := _`.

power_not_given = le courant du barreau contourne `{ $name }` au lieu de le traverser
    .help = Reprenez-le sur une sortie avec `_`, comme dans `Q => _`.

## S7-200 and ISaGRAF

operand_kind =
    { $kind ->
        [bit] un bit, comme `I0.0`, `M1.2` ou `T37`
        [byte] un octet, comme `VB10`
        [word] un mot, comme `VW10`
        [double] un double mot, comme `VD10`
        [real] un réel, dans un double mot comme `VD10`
        [constant] un nombre entier
        [timer] une temporisation, comme `T37`
        [counter] un compteur, comme `C0`
        [step] un relais séquentiel, comme `S0.1`
        [table] le premier octet d’une table en mémoire V, comme `VB100`
        [pointer] un pointeur en V, en L ou dans `AC1` à `AC3`, comme `*VD10`
       *[writable] une adresse où le programme peut écrire
    }
instruction_place =
    { $place ->
        [segment] qu’entre `LSCR` et `SCRE`
        [SBR] que dans un sous-programme
        [INT] que dans un programme d’interruption
       *[OB] que dans le programme principal
    }
block_kind =
    { $kind ->
        [INT] programme d’interruption
       *[SBR] sous-programme
    }

unknown_instruction = `{ $found }` n’est pas une instruction du S7-200
    .help = Écrivez une instruction par ligne, comme `LD I0.0`. Un commentaire commence par `//`.

not_simulated = `{ $found }` existe sur un S7-200, mais FlexPLC ne le simule pas
    .help = Retirez-le, ou faites son travail avec d’autres instructions. La communication, les compteurs rapides, les impulsions, les tables, l’horloge et les conversions de texte sont laissés de côté.

operand_list = `{ $name }` ne prend pas ce nombre d’opérandes
    .help = Écrivez `{ $form }`. Un réel s’écrit avec un point, comme `1.5`.

wrong_operand = `{ $found }` n’est pas { operand_kind }
    .help = L’instruction fixe la nature de chaque opérande. Dans une adresse, B est un octet, W un mot de deux octets et D un double mot de quatre.

no_such_address = un S7-200 n’a pas de `{ $found }`
    .help = Ces adresses vont de `{ $first }` à `{ $last }`. Les bits vont de 0 à 7, et les mots analogiques ont des numéros pairs.

unknown_symbol = `{ $name }` n’est ni une adresse ni un mnémonique
    .help = Écrivez une adresse comme `I0.0`, ou ajoutez une ligne comme `{ $name } I0.0` avant le programme.

empty_stack = `{ $name }` prend { $count } valeur(s) dans la pile logique, et ce réseau en a chargé moins
    .help = Chaque `LD` en charge une. Un compteur en veut une par entrée, la remise à zéro en dernier.

wrong_timer = `{ $timer }` ne peut pas être un `{ $name }`
    .help = Le numéro d’une temporisation fixe son type. `{ $name }` prend { $numbers }.

shared_timer = `{ $timer }` est à la fois un `TON` et un `TOF`
    .help = Donnez à chacun son numéro.

missing_label = ce saut n’a pas de `{ $label }` où aller
    .help = Écrivez `{ $label }` là où il doit arriver. Un saut ne peut pas sortir de son bloc.

misplaced_instruction = `{ $name }` ne peut se trouver { instruction_place }
    .help = Le programme principal se termine par `END`, un sous-programme par `CRET` et un programme d’interruption par `CRETI`. Un segment va de `LSCR` à `SCRE`.

unknown_block = le projet n’a pas de { block_kind } `{ $name }`
    .help = Exportez le projet avec tous ses blocs. Micro/WIN omet ceux de ses bibliothèques et de ses assistants.

duplicate_block = le projet a déjà un bloc `{ $name }`
    .help = Gardez l’un des deux. Les instructions hors de tout bloc appartiennent au programme principal, `OB1`.

bad_declaration = `{ $found }` ne déclare pas une variable locale
    .help = Écrivez son nom et son type, comme `vitesse:INT;`. Les types sont BOOL, BYTE, WORD, INT, DWORD, DINT, REAL et STRING.

event_not_simulated = FlexPLC ne simule pas l’événement d’interruption { $event }
    .help = Il connaît les fronts de `I0.0` à `I0.3` (0 à 7), les interruptions cycliques (10 et 11), et `T32` et `T96` (21 et 22).

bad_record = ce symbole n’a pas de nom utilisable par un programme
    .help = Écrivez son adresse, son nom, puis `+I`, `+O` ou `+X`, comme `#1001,MARCHE,+I`.

not_in_symbols = `{ $name }` n’est pas dans le fichier des symboles : c’est donc une variable interne
    .help = Si c’est une entrée ou une sortie, ajoutez-la dans ce fichier avec `+I` ou `+O`.

other_line = `{ $name }` reçoit `{ $line }` d’après sa place parmi les symboles, mais la machine l’a en `{ $address }`
    .help = Les entrées et les sorties prennent les lignes dans l’ordre de leurs déclarations. Déclarez-les dans l’ordre de la machine.

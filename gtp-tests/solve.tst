# The forms of the solve commands' replies.
boardsize 3 1
komi 0.5
1 solve
#? [result black move B1 nodes \d+ time \d+\.\d\d\d]
2 solve w 0
#? [result white move B1 nodes \d+ time [\d.]+]
3 solve-score
#? [low 3 high 3 move B1 nodes \d+ time [\d.]+]
4 solve-score white 30.5
#? [low -3 high -3 move B1 .*]
5 solve-moves
#? [A1 L B1 W C1 L pass L]
6 solve-line
#? [B1 pass pass]
komi 3
7 solve-moves
#? [A1 L B1 D C1 L pass L]

# None of them has moved a stone or changed the turn.
8 printsgf
#? [.*RU\[Chinese\]\)]

# A limit gives a reply like any other, with its reason.
boardsize 9
ews-param node_limit 20
9 solve
#? [result unknown move none nodes \d+ time [\d.]+ reason nodes]
10 solve-score
#? [low -?\d+ high -?\d+ move \w+ nodes \d+ time [\d.]+ reason nodes]
11 solve-moves
#? [(\w+ [?WLD] ){81}pass \?]
ews-param node_limit 0
12 solve 0.01
#? [result unknown move none nodes \d+ time [\d.]+ reason time]

boardsize 3 1
play b B1
13 ews-safe_points
#? [BLACK A1 B1 C1\sWHITE\s+TEXT .*]

ews-game hex
boardsize 2
14 solve-moves
#? [a1 L b1 W a2 W b2 L]
15 solve-line
#? [(b1|a2) [ab][12] [ab][12]]

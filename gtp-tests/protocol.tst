# The standard commands, and the small extensions around them.
1 protocol_version
#? [2]
2 known_command solve
#? [true]
3 known_command gogui-rules_board_size
#? [false]
4 ews-game
#? [go]
5 get_komi
#? [7\.5]

# Komi outlives a new board, and acts as the half between whole numbers.
komi 6.2
boardsize 9
clear_board
6 get_komi
#? [6\.5]

# Either side may move at any time, in any case. Columns skip I.
play BLACK j9
play b A1
play White PASS
7 list_stones b
#? [J9 A1]
gg-undo 2
8 list_stones b
#? [J9]

# Undo brings back captured stones, and the ko ban of the time.
rectangular_boardsize 4 3
gogui-play_sequence b A2 w C3 b B3 w D2 b B1 w C1 b C2 w B2
9 is_legal b C2
#? [0]
gogui-play_sequence b A1 w D1 b C2
10 list_stones w
#? [C3 D2 C1 D1]
gg-undo 3
11 list_stones w
#? [C3 B2 D2 C1]
12 is_legal b C2
#? [0]

# The rules are settings.
boardsize 3 1
gogui-setup b A1 w C1
13 is_legal b B1
#? [1]
boardsize 4 2
gogui-setup b A1 w A2 w B2 w C1
14 is_legal b B1
#? [0]
ews-param suicide 1
15 is_legal b B1
#? [1]
kgs-rules chinese
16 is_legal b B1
#? [0]
kgs-rules new_zealand
17 ews-param
#? [.*\[list/positional/situational\] ko situational\s\[bool\] suicide 1.*]
kgs-rules chinese

# Handicaps. Undo never takes them back, and under Chinese rules White gets a point for each stone.
boardsize 19
18 fixed_handicap 9
#? [D4 Q16 D16 Q4 D10 Q10 K4 K16 K10]
clear_board
19 fixed_handicap 6
#? [D4 Q16 D16 Q4 D10 Q10]
boardsize 9
20 fixed_handicap 5
#? [C3 G7 C7 G3 E5]
boardsize 5
21 place_free_handicap 3
#? [C3 [A-E][1-5] [A-E][1-5]]
boardsize 3
komi 0.5
set_free_handicap B2 A1
22 printsgf
#? [\(;FF\[4\]GM\[1\].*SZ\[3\]KM\[0\.5\]RU\[Chinese\]HA\[2\]AB\[bb\]\[ac\]PL\[W\]\)]
23 final_score
#? [B\+6\.5]

# One chain to a line. Under Tromp-Taylor scoring nothing is dead.
clear_board
gogui-setup b B1 b B2 b B3 w A2
24 final_status_list alive
#? [B3 B2 B1]
ews-param scoring tromp-taylor
25 final_status_list alive
#? [B3 B2 B1\sA2]
26 final_status_list dead
#? []
27 final_score
#? [B\+4\.5]
ews-param scoring area

# After a dispute, play goes on until the dead stones are off. A suggestion is not played.
gogui-play_sequence b pass w pass
28 reg_genmove b
#? [pass]
29 kgs-genmove_cleanup b
#? [[AC][1-3]]

boardsize 3 2
play b A1
30 showboard
#? [A B C\s+2 \. \. \. 2\s+1 X \. \. 1\s+A B C\s+white to move, komi 0\.5]
31 cputime
#? [\d+\.\d+]
32 help undo
#? [undo - .+]

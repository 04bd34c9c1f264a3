# Hex as MoHex speaks it.
ews-game hex
1 showboard
#? [[0-9a-f]{16}\s+a  b  c  d  e  f  g  h  i  j  k\s+1\\.*\s11\\(\.  ){10}\.\\11\s+a .* k]

boardsize 3 3
param_solver_ice find_permanently_inferior 0
param_dfpn timelimit 100
2 ews-param
#? [\[string\] time_limit 100\s.*]
3 dfpn-solver-find-winning black
#? [c1 a2 b2 c2 a3]
dfpn-clear-tt
play b a1
4 dfpn-solve-state
#? [white]
5 dfs-solve-state b
#? [black]
6 all_legal_moves
#? [resign swap-pieces b1 c1 a2 b2 c2 a3 b3 c3]
7 final_score
#? [cannot score]

# The swap leaves the stone alone, and White moves again.
param_game allow_swap 1
play-game b1
play w swap-pieces
8 list_stones b
#? [b1]
9 printsgf
#? [.*;B\[b1\];W\[swap-sides\]\)]
10 is_legal w swap-pieces
#? [0]
undo
11 is_legal w swap-pieces
#? [1]

# The engine takes a winning opening, and leaves a losing one.
play-game b2
12 genmove w
#? [swap-pieces]
play-game a1
13 genmove w
#? [b2]
undo
param_game allow_swap 0
14 is_legal w swap-pieces
#? [0]

# An undo too many and a resignation do no harm.
undo
undo
play w resign
15 list_stones b
#? []

# Play may go on after a win, but the engine gives up.
play-game b1 a1 b2 a2 b3
16 final_score
#? [B\+]
17 genmove w
#? [resign]
play w c3
18 solve
#? [result black move none .*]

# A move number counts the moves to play, and a swap is not one of them.
19 loadsgf ../sgf-samples/hex-5x5-swap.sgf 1
#? []
20 list_stones b
#? [b4]
loadsgf ../sgf-samples/hex-5x5-swap.sgf 2
21 list_stones b
#? [c3]
22 list_stones w
#? [d2]

# What the solver knows: b2 has a bridge to each edge, and captures the cells of both.
boardsize 3
play b b2
23 ews-connections black
#? [black north south full search \[ b1 c1 a3 b3 \] \[ \].*]
24 vc-build white
#? [a1 \w+ b1 fbb c1 fbb a2 \w+ c2 \w+ a3 fbb b3 fbb c3 \w+]
25 ews-must_play white
#? []
boardsize 5
play b c3
26 ews-connections black d2
#? [((black \w+ d2|black d2 \w+) (full search \[[^\n]*\]|semi search [^\n]* \w\d)\s*)+]

# For GoGui, the same cells go by the names of Go points.
boardsize 9
play b i1
ews-param coordinates go
27 list_stones b
#? [J9]
28 gogui-rules_board_size
#? [9 hex]
boardsize 2
play b B2
29 gogui-rules_board
#? [\. X\s\. \.]
30 gogui-rules_legal_moves
#? [A2 A1 B1]
31 gogui-rules_side_to_move
#? [white]
gogui-play_sequence w A2 b A1
32 gogui-rules_legal_moves
#? []
33 gogui-rules_final_result
#? [black wins]

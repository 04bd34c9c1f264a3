# The files in sgf-samples.
1 loadsgf ../sgf-samples/go-3x3-side.sgf
#? [white]
2 solve-score
#? [low 3 high 3 move B2 .*]

3 loadsgf ../sgf-samples/go-4x4-opening.sgf
#? [black]
4 list_stones white
#? [B3 C3]
5 get_komi
#? [1\.5]
undo
6 list_stones white
#? [C3]

7 loadsgf ../sgf-samples/go-5x5-endgame.sgf
#? [white]
8 list_stones black
#? [B4 B3 B2 C2 C1]

9 loadsgf ../sgf-samples/go-9x9-handicap.sgf 1
#? [white]
10 list_stones black
#? [G7 C3]

loadsgf ../sgf-samples/hex-6x6-puzzle.sgf
11 dfpn-solver-find-winning black
#? [a6]

loadsgf ../sgf-samples/hex-5x5-little-golem.hsgf
12 list_stones black
#? [c3]
13 list_stones white
#? [d2]

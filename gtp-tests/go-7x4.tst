# A main line of 7x4 at komi 27.5, which White wins by superko alone. docs/values.md tells it.
ews-game go
boardsize 7 4
komi 27.5
gogui-play_sequence b D2 w C3 b C2 w E3 b D3 w E2 b F4 w E4 b F2 w F3 b E1 w F1 b G1 w D1 b C1 w G2
gogui-play_sequence b G3 w G4 b D1 w G2 b F1 w B3 b B2 w D4 b A3 w C4 b A2 w G3 b B4 w A4
1 list_stones b
#? [A3 D3 A2 B2 C2 D2 F2 C1 D1 E1 F1 G1]
2 list_stones w
#? [A4 C4 D4 E4 G4 B3 C3 E3 F3 G3 E2 G2]

# White has just taken the ko at A4, so B4 is banned.
3 all_legal_moves
#? [A1 B1 pass]
4 solve 60
#? [result white move none .*]
5 solve-score 60
#? [low 0 high 0 move pass .*]

# The same stones, with no history.
clear_board
gogui-setup b A3 b D3 b A2 b B2 b C2 b D2 b F2 b C1 b D1 b E1 b F1 b G1 w A4 w C4 w D4 w E4 w G4 w B3 w C3 w E3 w F3 w G3 w E2 w G2
gogui-setup_player b
6 solve 60
#? [result black move B4 .*]
7 solve-score 60
#? [low 28 high 28 move B4 .*]

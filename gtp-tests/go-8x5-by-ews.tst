# From each game of ews against a random player, the earliest position that `algorithm ews` solves in
# 700 expansions. tools/positions.py made the file, and the winners are that search's.

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w B2 b C3 w F2 b F3 w C5 b B3 w D3 b D4 w pass b E2 w G4 b F4 w F1 b G3 w pass b C2 w C4 b B4 w H2 b G2 w H3 b G5 w H1 b H4
1 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b A4 w E3 b G1 w D3 b E5 w F4 b F3 w G3 b B4 w C3 b A2 w B3 b D1 w F2 b B2 w C4 b E2 w A3 b F1 w B5 b G2
2 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w D5 b E3 w G5 b F4 w H5 b C4 w G2 b G4 w A3 b B3 w C1 b C2 w H1 b F2 w E1 b F1 w H4 b G3 w E4
3 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b H4 w D3 b H1 w F3 b F1 w E2 b A4 w B2 b F2 w G3 b G1 w G2 b A2 w B3 b C3 w B4 b B1 w C2 b A1 w C1 b C5 w A3 b D1
4 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w H4 b D3 w G3 b F4 w G5 b G4 w A1 b C2 w H1 b G2 w E5 b F3 w C5 b B4 w D5 b F5 w A5 b B5 w E2 b C4 w F1 b H2
5 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b H1 w E3 b A3 w D3 b B2 w B4 b G1 w F2 b B5 w B3 b C1 w A4 b F3 w F4 b E1 w F1 b C4 w C3 b B1 w G2 b C5
6 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w F1 b E3 w F5 b F4 w D1 b C2 w C3 b B3 w C5 b C4 w A5 b F2 w H5 b D2 w C1 b B1 w H2 b G2 w B2 b A2 w F3 b G3 w A3
7 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E3 w C3 b B4 w C4 b F2 w D2 b D5 w C5 b G5 w E2 b E1 w F3 b B2 w G3 b F5 w E4 b D3 w C2 b D1
8 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w G4 b D4 w C2 b F2 w E2 b D2 w A4 b C3 w G5 b G3 w C1 b B3 w B5 b B4 w D5 b E5 w C4 b B2 w A3 b A2 w G1 b G2 w H4 b F4 w A1
9 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b F2 w D3 b A2 w F3 b B3 w E2 b A4 w C4 b F4 w G2 b F1 w C2 b A1 w G4 b A5 w B4 b A3 w E4 b C1 w B2 b B1 w C3 b D5
10 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w F1 b D2 w C5 b D4 w H2 b G3 w E1 b C2 w A5 b G2 w A4 b B4 w D3 b C4 w A2 b B2 w G4 b F4 w H1 b G1 w H5 b H3 w D5
11 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E2 w D3 b F1 w E3 b A1 w F3 b B1 w C2 b pass
12 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w H2 b D4 w C3 b D2 w G1 b G3 w C2 b C4 w B4 b B5 w A3 b B2 w A5 b B3 w D3 b G2 w F2 b F3 w F4 b E4 w C1 b A4 w H4
13 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b A3 w E3 b D3 w D4 b E4 w F4 b C3 w E2 b B4 w C1 b F1 w B2 b H5 w D2 b A1 w E5 b H1 w C4 b G5 w B3 b F5
14 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w G5 b D4 w E1 b E2 w B3 b C2 w F3 b F2 w D3 b C3 w C4 b B4 w D1 b F4 w C5 b B2 w G1 b G3 w G2 b D2 w H4
15 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b F4 w D3 b A5 w E2 b F1 w F2 b D5 w D4 b G4 w G2 b H1 w E4 b B4 w B2 b B5 w C4 b E5 w C5 b G1 w B3 b H4
16 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w A2 b C3 w B1 b C2 w D1 b F3 w D3 b D2 w C1 b B2 w H5 b A3 w H4 b G4 w A5 b D4 w H3 b G3 w pass b H2 w C4 b G5 w B4
17 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b B1 w E3 b D2 w D3 b F3 w E2 b C2 w F2 b C3 w C4 b F5 w B4 b E1 w B3 b D1 w G2 b G1 w F1 b B2 w A2 b D4 w E4 b D5 w E5 b A5
18 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w D4 b D3 w H5 b E4 w B1 b C2 w D2 b C4 w F3 b F4 w G5 b G4 w B2 b B3 w E1 b F2 w H2 b G2 w F5 b E5 w F1
19 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b C5 w E3 b D1 w C3 b A4 w D2 b G1 w G3 b G4 w F4 b A3 w B2 b H4 w G5 b E2 w F2 b E4 w D4 b F1 w G2 b F5 w E5 b A2 w B3 b B5
20 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w B4 b C2 w B3 b E4 w G5 b G4 w D2 b C3 w F4 b F3 w A5 b B2 w H3 b F5 w E2 b F2 w D5 b A3 w H5 b H4 w H5
21 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b C4 w E3 b E2 w D3 b G2 w F3 b G3 w C3 b G1 w G4 b D1 w F2 b G5 w F4 b H1 w B3 b B2 w C2 b H2 w F1
22 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w A4 b C3 w A3 b D4 w B5 b B3 w D1 b D2 w G5 b F4 w B1 b A2 w E5 b B2 w H1 b G4 w F1 b B4 w C2 b C1 w D5 b E1 w F3 b E4
23 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b C3 w E3 b F5 w E4 b B5 w C4 b B2 w B4 b D1 w D2 b B3 w D3 b C2 w E1 b A3 w C1 b G5 w F4 b D4 w D5 b G3 w G4 b B1 w A4
24 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w B2 b E2 w pass b C4 w E4 b F3 w H4 b D4 w F4 b G3 w G5 b G4 w F5 b H3 w D1 b C2 w F1 b E3 w C5 b E1 w H5
25 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b A2 w E3 b A5 w C3 b G4 w F3 b B2 w C2 b G1 w G3 b C5 w B4 b H1 w C4 b E1 w H2 b E4 w F4 b D5 w D4 b D3 w G2 b pass
26 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w E4 b D4 w H4 b F4 w A1 b D2 w D5 b E5 w C4 b B4 w D1 b C3 w G1 b G3 w E2 b G4 w B5 b C5 w H1 b F2 w F1 b E1
27 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b G2 w D3 b B3 w F3 b E3 w E4 b F4 w E2 b E5 w C4 b C5 w B4 b G4 w G3 b pass
28 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w H5 b D3 w B4 b C2 w H1 b G2 w F4 b E4 w C3 b B2 w E5 b G4 w A1 b F3 w A2 b B3 w D2 b C4 w A4 b D5 w A3
29 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b D1 w E3 b E5 w C3 b B2 w D2 b F3 w F2 b G5 w F4 b G3 w E4 b H4 w G4 b D3 w D4 b C2 w B3 b A5 w A2 b C5 w G2 b H5 w H3
30 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w D1 b E3 w C3 b C2 w B5 b D2 w G4 b F4 w G3 b F2 w C5 b B3 w A3 b C4 w H3 b G2 w F1 b F3 w G5 b F5 w E5
31 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b A5 w D3 b A1 w E4 b A4 w D2 b G2 w F3 b D4 w C4 b F2 w G3 b C5 w B4 b G5 w D5 b H5 w F5 b E1 w E2 b H3 w G4
32 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w E5 b E4 w H4 b F4 w C4 b C3 w C2 b B2 w G3 b F2 w H3 b B4 w A5 b G2 w G1 b H2 w C5 b B5 w H5
33 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E1 w D3 b C4 w C3 b H4 w F3 b G3 w F4 b G1 w F2 b D2 w C2 b pass
34 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w C1 b E3 w A2 b C2 w B5 b C4 w A3 b G4 w C5 b B4 w H1 b A4 w F3 b F4 w G3 b G2 w E5 b F2 w E2 b D2 w C3 b B3 w H2
35 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b D1 w E3 b G3 w C2 b A4 w F3 b B2 w C3 b C4 w B3 b D4 w E4 b D3 w D2 b B4 w E2 b B1 w A3 b B5
36 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w G3 b C3 w D5 b F3 w B5 b G4 w B2 b B3 w H5 b C2 w A5 b B4 w F2 b G2 w D1 b E2 w C4 b D2 w F4 b E4 w D3
37 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b G1 w D3 b F5 w F3 b D1 w E2 b C5 w C3 b F2 w G3 b A3 w B3 b A2 w B2 b H1 w A4 b E5 w G2 b F1 w H2 b C2
38 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w D2 b E3 w G2 b E2 w G5 b F4 w E5 b C2 w A1 b G4 w B1 b B2 w C3 b B3 w H4 b F5 w B5 b C4 w G1
39 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b F4 w D3 b B3 w E2 b D2 w C2 b B5 w C4 b H4 w G3 b A4 w E4 b E3 w F3 b F1 w B4 b B1 w C3 b A5 w B2 b pass
40 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w G2 b F3 w pass b C3 w F1 b G3 w C5 b F2 w A3 b B3 w C4 b B4 w A1 b A4 w B1 b A2 w E1 b B2 w H5 b H4
41 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b A2 w E3 b G3 w C3 b G4 w F2 b C4 w D4 b A1 w G2 b B2 w B4 b pass
42 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w H5 b D3 w B5 b C4 w G3 b F3 w C3 b C2 w B3 b B2 w F5 b G4 w E1 b F4 w E5 b G5 w G1 b G2 w C1 b B4 w D5 b H4 w B1
43 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b C5 w E3 b D3 w D2 b C4 w C2 b D1 w C3 b G2 w F3 b F2 w G3 b B1 w B2 b H1 w D4 b E5 w B4 b A2 w E2 b G1 w E1
44 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w D2 b E2 w E1 b E3 w H1 b C2 w H5 b D1 w E4 b F4 w H4 b G4 w A4 b B4 w A3 b B3 w A5 b B5 w C3 b A2 w E5
45 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b B3 w E3 b E2 w F2 b D1 w D3 b A3 w C2 b F5 w C4 b D4 w E4 b G4 w G3 b A5 w B4 b D5 w A4 b A1 w B2 b B5
46 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w E5 b E3 w E2 b F2 w C5 b B3 w A3 b B4 w E4 b F4 w D2 b C2 w G2 b F3 w pass b G3 w B5 b A4 w A5 b C4 w G5
47 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b G3 w D3 b E5 w F4 b H2 w E4 b D1 w F2 b C2 w C3 b B4 w B3 b A2 w B2 b A3 w D2 b E3 w F3 b F1 w G2 b B5
48 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w E1 b E3 w G3 b F3 w A4 b B3 w B2 b C2 w F4 b G2 w A1 b G4 w F1 b A3 w C3 b B4 w F5 b C4 w E5
49 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E5 w D3 b A2 w E3 b G2 w F4 b A4 w B3 b D2 w C2 b C1 w E2 b H3 w G4 b B2 w C3 b B5 w B4 b H1 w G3 b C5 w A3 b H4 w F2 b H5
50 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w A1 b D3 w B3 b C3 w D2 b C2 w H4 b G4 w H1 b B2 w C1 b G3 w C4 b B4 w C5 b B5 w H2 b H3 w A3 b A2 w D4
51 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b H4 w D3 b C1 w E3 b H1 w F2 b C4 w C3 b B3 w B2 b D1 w B4 b H5 w G4 b pass
52 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w B3 b E4 w D5 b C3 w F1 b E2 w E1 b F2 w G2 b G3 w H4 b B4 w B5 b B2 w G5 b G4 w A4 b C4 w D2 b C2 w D4 b C5 w A1 b H3 w H1
53 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b H1 w D3 b F4 w E2 b A1 w F3 b F1 w E4 b G1 w G4 b pass
54 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w A4 b F3 w H2 b C3 w pass b G3 w A2 b B3 w G1 b G2 w F1 b H3 w A3 b B2 w F4 b E4 w H5 b B4 w E2 b E3 w H4
55 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b F5 w D3 b F4 w F3 b C4 w C3 b B2 w D4 b G5 w G3 b B1 w B4 b H5 w B3 b A3 w A4 b C5
56 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w E1 b E3 w A5 b E2 w C1 b C2 w pass b B2 w G3 b G2 w A1 b G4 w F3 b F4 w A3 b F2 w G1 b A2 w A4
57 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b C5 w E3 b B2 w C3 b B5 w B3 b A3 w D4 b pass
58 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w G1 b D3 w E4 b F3 w G4 b F4 w H4 b F2 w C5 b C4 w H5 b G2 w A2 b B2 w G3 b F1 w C3 b B3 w A3 b C2 w D4
59 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b G4 w D3 b F5 w F3 b B1 w D4 b B5 w B3 b C4 w C3 b F1 w G3 b F4 w E4 b D1 w D2 b A5 w F2 b H1 w E2 b pass
60 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w E3 b E4 w F3 b D2 w B4 b F4 w G3 b E2 w B3 b C4 w E1 b F2 w A2 b B1 w H3 b B2 w G4 b G2 w B5 b H2 w D5 b D4 w H5
61 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b H2 w D3 b D4 w E3 b H1 w E4 b H4 w F2 b B2 w C4 b B4 w C3 b G4 w G3 b G1 w B3 b E1 w F1 b A5 w H3 b A1
62 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w F1 b D3 w D4 b E4 w E5 b C4 w F3 b F4 w G1 b G3 w G4 b F2 w A1 b G2 w B3 b B4 w G5 b H4 w B1 b C3 w H5
63 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E2 w D3 b G2 w D2 b C3 w C2 b A3 w F3 b G1 w E4 b F2 w G3 b C5 w B4 b H4 w G4 b H1 w H3 b D5 w C4 b E5 w D4 b F4
64 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w H2 b F3 w H5 b C4 w F2 b G3 w B5 b B4 w B3 b G2 w E4 b E3 w D1 b B2 w pass b C3 w E1
65 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b C2 w E3 b C3 w D4 b F3 w F4 b G1 w F2 b A3 w B4 b D3 w E2 b G3 w C4 b D2 w B3 b B2 w G2 b C1 w G4 b H4 w H3 b pass
66 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w E5 b E3 w G3 b F3 w A1 b C4 w B3 b B4 w F1 b G4 w E4 b F4 w D4 b C3 w pass
67 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E5 w E3 b A4 w D4 b G2 w F4 b D1 w C2 b B1 w D2 b C4 w B3 b E2 w F2 b D3 w C3 b A2 w E1 b F1 w G1 b E4 w B4 b H5 w G3 b B5 w A3 b A1
68 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w G2 b F3 w D1 b D2 w H5 b F2 w A3 b B2 w E1 b B3 w C3 b C4 w B4 b G3 w G1 b F1 w C1 b C2 w F4
69 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b C5 w E3 b H5 w C3 b E4 w F3 b F5 w D4 b G2 w G4 b A3 w B3 b H1 w F2 b G1 w F4 b H2 w G3 b C2 w D2 b B1 w B2 b C1 w A2
70 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w H5 b E3 w F3 b F2 w C1 b D2 w D1 b C2 w B4 b B2 w E4 b G3 w D5 b F4 w F5 b D4 w G1 b C4 w pass b G2 w H1
71 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E3 w D3 b C1 w E2 b A5 w D4 b C3 w C2 b C4 w B2 b E1 w F2 b D1 w D2 b H5
72 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w E5 b D4 w F4 b F3 w D2 b C3 w G2 b G3 w C2 b B3 w C1 b D3 w D1 b F2 w E1 b F1 w A1
73 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b B3 w E3 b H5 w C3 b E1 w D2 b D1 w E2 b E4 w F4 b D3 w D4 b C4 w B2 b G2 w F2 b C5 w B4 b H2 w G1 b H3 w G3 b H1 w H4 b C1
74 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w pass
75 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E2 w D3 b H1 w E3 b G2 w F3 b C1 w D2 b C5 w C2 b H2 w G3 b D1 w F2 b B3 w B2 b E1
76 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w A2 b C3 w A1 b F2 w D2 b D3 w E4 b F4 w B2 b C2 w B5 b B4 w B3 b C5 w C4 b A5 w A3 b D4 w G3
77 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b A3 w E3 b G3 w C3 b E4 w D4 b D3 w D2 b G4 w F2 b E1 w F4 b D5 w F3 b C4 w E5 b G2 w G1 b B1 w B3 b H1 w F1 b B4 w G5 b A4 w B2 b E2
78 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w E4 b D4 w G5 b F4 w A2 b C3 w G3 b G4 w E1 b F2 w H1 b G2 w B5 b B3 w B1 b B2 w F5 b E5 w G1 b H2 w C2
79 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b B4 w E3 b G2 w C3 b B2 w F4 b D4 w D3 b F3 w G4 b H5 w B3 b D1 w E2 b E1 w F2 b C2 w A2 b E5 w C4 b C5 w E4 b H2 w G1 b A5
80 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w B3 b F3 w E2 b D2 w H1 b C4 w A1 b E3 w G2 b G3 w E4 b B4 w B2 b A3 w H4 b H3 w G4 b F4 w A5
81 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b A1 w D3 b G2 w F3 b H3 w E2 b pass
82 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w B4 b E4 w C1 b C2 w F1 b E2 w F3 b F2 w F4 b G3 w D1 b B2 w F5 b G4 w B1 b D2 w C4 b D4 w G5 b E1 w B5
83 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b H2 w D3 b G2 w F3 b F5 w F2 b B4 w C2 b A1 w G3 b B5 w B3 b C5 w A4 b C1 w C4 b E4 w D4 b G4 w F4 b H4 w G5 b D2 w E5 b H5 w H3
84 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w C3 b D3 w C5 b C2 w E1 b E2 w A5 b B3 w D2 b C4 w F1 b F2 w A4 b B4 w H3 b G3 w G2 b H4 w C1 b D1 w F3 b G4 w G5 b H2 w A3 b B5 w B2
85 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E4 w D3 b G5 w E3 b A2 w D4 b H4 w G3 b C3 w C2 b F3 w F4 b E1 w C4 b G1 w G4 b H3 w G2 b C1 w D2 b A4 w B2 b H2 w F2 b B4
86 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w B5 b C3 w G1 b F2 w H3 b F4 w A5 b B4 w G5 b G4 w A1 b H4 w C2 b B2 w F1 b G2 w D1 b D2 w A3 b A4 w A2
87 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b B4 w E3 b F4 w F3 b G1 w C3 b G5 w G3 b A2 w B3 b B1 w B2 b E4 w D4 b A1 w A3 b G2 w G4 b pass
88 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w C2 b D4 w F4 b F3 w B2 b C3 w E4 b B3 w A5 b G4 w D2 b D3 w F1 b G2 w E1 b G1 w B5 b A2 w A3 b A4 w A1
89 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b F5 w D3 b pass
90 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w F4 b F3 w F5 b C3 w D1 b G3 w B2 b B3 w G2 b F2 w E1 b F1 w A3 b A4 w E2 b A2 w D4 b D3 w C4
91 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b F5 w D3 b H1 w F3 b E4 w E3 b D4 w C3 b A1 w C4 b pass
92 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w D2 b D3 w E1 b C2 w pass b F2 w B3 b C3 w G5 b G4 w A2 b B2 w G3 b G2 w F3 b F4 w F5 b H3 w C5
93 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b H2 w D3 b G1 w F2 b H3 w E2 b H5 w G4 b F5 w C4 b H4 w G2 b E5 w G3 b A4 w G5 b F3 w H1 b D5
94 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b D3 w D1 b E3 w D4 b C4 w H5 b E4 w H3 b G3 w D2 b C2 w B3 b B2 w pass b B4 w A5 b C3 w F1
95 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b C1 w E3 b B1 w C3 b G1 w F2 b A4 w C4 b H1 w B3 b A5 w G2 b F5 w F1 b E1 w E2 b B5 w C5 b H2
96 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w A2 b C3 w G3 b F3 w G2 b G4 w F4 b E4 w G5 b F5 w F1 b F2 w H4 b H5 w H1 b H3 w B5 b B3 w A5 b B2 w C4 b A4 w C1 b B4 w A1 b D4 w D5
97 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b E4 w D3 b F2 w E3 b C2 w F3 b D5 w C3 b B5 w B3 b B2 w F4 b E1 w G2 b C5 w A2 b A5 w D2 b G4 w G3 b E2
98 solve
#? [result white .*]

boardsize 8 5
komi 3.5
gogui-play_sequence b E3 w H3 b D4 w H1 b F2 w C5 b C4 w D2 b C2 w C1 b B2 w B5 b G2 w D3 b B4 w G4 b F4 w pass b H2 w G1 b G3 w E1 b F1 w E5 b D5
99 solve
#? [result black .*]

boardsize 8 5
komi 4.5
gogui-play_sequence b B2 w E3 b C2 w D3 b E4 w F4 b D4 w C4 b C3 w E5 b A4 w B4 b F5 w D5 b E1 w D2 b C5 w B3 b A3 w B5 b F2 w G3 b D1 w G2 b H1
100 solve
#? [result white .*]

# A tree that one question left unfinished serves later ones, whatever their order.

# Every move of the next position is searched before that position itself.
boardsize 3
komi 3.5
ews-param knowledge basic
ews-param node_limit 30
1 solve
#? [result unknown .*]
play b B3
ews-param node_limit 0
2 solve-moves
#? [.*B2 W.*]
3 solve
#? [result white move B2 .*]

ews-game hex
boardsize 5
ews-param node_limit 1000
4 solve
#? [result unknown .*]
play b c3
ews-param node_limit 0
5 solve-moves
#? [(\w+ L ?)+]
6 solve
#? [result black move none .*]

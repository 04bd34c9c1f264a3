use super::Status::{Alive, Dead, Ko};
use super::*;
use crate::go::life::brute::{Node, for_solved_problems};
use crate::go::life::{Fight, Unenclosed};
use crate::go::{Board, Rules};
use crate::grid::{ByColor, Point, Size, Transform, WideSet};
use crate::solver::Options;

/// The top left corner of a board, in rows. `X` attacks and `O` defends; `@` is the target, `*` the key move,
/// and `+` an empty point of a given region.
struct Diagram {
    rows: &'static str,
    size: Size,
    transform: Transform,
    defender: Color,
}

impl Diagram {
    fn new(rows: &'static str) -> Self {
        Self {
            rows,
            size: Size::new(19, 19).unwrap(),
            transform: Transform::IDENTITY,
            defender: Color::White,
        }
    }

    fn marked(&self, marks: &str) -> WideSet {
        let cells =
            self.rows.split(' ').enumerate().flat_map(|(y, row)| row.chars().zip(0..).map(move |it| (it, y)));
        let cells = cells.filter(|&((mark, _), _)| marks.contains(mark));
        cells.map(|((_, x), y)| self.transform.apply(self.size, self.size.point(x, y).unwrap())).collect()
    }

    fn group(&self, defender_moves: bool) -> Result<Group, Unenclosed> {
        let mut position = Position::new(self.size, Rules::default());
        let stones = ByColor::from_fn(|color| self.marked(if color == self.defender { "O@" } else { "X" }));
        position.set_up(Board { stones }).unwrap();
        position.set_mover(if defender_moves { self.defender } else { !self.defender });
        let target = self.marked("@").first().unwrap();
        let region = Region::new(position.grid(), position.board(), target, self.marked("+"))?;
        Ok(Group { position, region })
    }

    /// With the defender to move, and with the attacker.
    fn fates(&self) -> [LifeSolution; 2] {
        [true, false].map(|defender_moves| solve(&self.group(defender_moves).unwrap()))
    }

    fn statuses(&self) -> [Status; 2] {
        self.fates().map(|solution| solution.status.unwrap())
    }
}

fn solver() -> Solver {
    Solver::new(Options { memory: 1 << 26, ..Options::default() })
}

fn solve(group: &Group) -> LifeSolution {
    solver().solve_life(group, &Limits::default(), &mut |_| {})
}

const L_GROUP: &str = ".....X ...OXX .OO@X. .XXXX. XX....";

#[test]
fn the_classical_shapes_have_their_status_in_each_corner_and_colour() {
    let shapes = [
        ("straight three", ".*.OX OOO@X XXXXX", [Alive, Dead]),
        ("bent three", "*.OX .OOX O@XX XXX.", [Alive, Dead]),
        ("straight four", "....OX OOOO@X XXXXXX", [Alive, Alive]),
        ("square four", "..OX ..OX OO@X XXXX", [Dead, Dead]),
        ("pyramid four", ".*.OX O.OOX OO@XX XXXX.", [Alive, Dead]),
        ("bulky five", "OOOOOX O.*.OX O..OOX OOO@XX XXXXX.", [Alive, Dead]),
        ("rabbity six", "OOOOOX O..OOX O.*.OX OO.OOX XOO@XX XXXXX.", [Alive, Dead]),
        ("rectangular six, no outside liberty", "...OX ...OX OOO@X XXXXX", [Alive, Dead]),
        ("rectangular six, one", "...O.X ...OXX OOO@X. XXXXX.", [Alive, Ko]),
        ("rectangular six, two", "...O.X ...O.X OOO@XX XXXXX.", [Alive, Alive]),
        ("bent four as an eye", "...OX .OOOX O@XXX XXX..", [Alive, Ko]),
        ("bent four in the corner", "XX.OX XOOOX .OXXX O@X.. XXX..", [Dead, Dead]),
        ("the L group", L_GROUP, [Dead, Dead]),
        ("a seki", ".XXX.OX OOOOO@X XXXXXXX", [Alive, Alive]),
        ("a double ko", ".X.XO.OX XXXOOOOX OXOOXXXX .O@XX... OOXX.... XXX.....", [Alive, Alive]),
        ("one eye and a ko for a false one", ".O.OX O@OXX XXXX.", [Dead, Dead]),
    ];
    for (name, rows, expected) in shapes {
        for (index, transform) in Transform::all(Size::new(9, 9).unwrap()).into_iter().enumerate() {
            for defender in Color::BOTH {
                let side = [19, 13, 9][index % 3];
                let diagram = Diagram { rows, size: Size::new(side, side).unwrap(), transform, defender };
                let fates = diagram.fates();
                assert_eq!(fates.map(|solution| solution.status.unwrap()), expected, "{name}");
                if let Some(key) = diagram.marked("*").first() {
                    assert_eq!(fates[1].best, Some(Move::Place(key)), "{name}");
                }
            }
        }
    }
}

#[test]
fn statuses_key_moves_labels_and_variations_agree_with_brute_force() {
    for_solved_problems(50, 5, |position, region, brute, _| {
        let group = Group { position: position.clone(), region: region.clone() };
        let status_after = |mv: Option<Move>| {
            let winners = Color::BOTH.map(|ko_winner| {
                let start = Node::start(position, ko_winner);
                brute.winner(&mv.map_or(start, |mv| brute.after(&start, mv).unwrap()))
            });
            match winners.map(|winner| winner == region.defender) {
                [true, true] => Alive,
                [false, false] => Dead,
                _ => Ko,
            }
        };
        let (solution, first_moves) = solver().solve_life_tree(&group, &Limits::default(), &mut |_| {});
        let status = status_after(None);
        if solution.status == Err(Stop::Unenclosed) {
            assert!(!region.exits.is_empty() && status != Dead, "{group:?}");
            return;
        }
        assert_eq!((solution.status, status_after(solution.best)), (Ok(status), status), "{group:?}");
        assert_eq!(solution.best.is_none(), group.winner(status) == Some(!position.mover()));
        for FirstMove { mv, status: after, continuation } in first_moves {
            if after.is_none() && !region.exits.is_empty() {
                continue;
            }
            assert_eq!(after, Some(status_after(Some(mv))), "{group:?} {mv:?}");
            if group.winner(after.unwrap()) == Some(!position.mover()) {
                let tried = brute.after(&Node::start(position, position.mover()), mv).unwrap();
                let refuted = brute.after(&tried, continuation.0[0].0).unwrap();
                assert_eq!(brute.winner(&refuted), !position.mover());
            }
        }
    });
}

#[test]
fn a_wall_that_is_short_of_liberties_is_in_the_fight() {
    // The three stones on the edge have one liberty outside, and taking them makes the second eye.
    let weak = Diagram::new(".OXXX.X O@OOOXX XXXXXX.");
    assert!(
        weak.marked("X").iter().take(3).all(|stone| weak.group(true).unwrap().region.points.contains(stone))
    );
    assert_eq!(weak.statuses(), [Alive, Dead]);
    assert_eq!(weak.group(true).unwrap().region.exits, WideSet::EMPTY);
    // An eye of two points behind the wall does not make it safe.
    let walled_eye = Diagram::new("..XO...OX XXXOOOOOX OOO@XXXXX XXXXX....").group(false).unwrap();
    assert!(walled_eye.region.points.contains(Point::new(0)));
    assert_eq!(solve(&walled_eye).status, Ok(Alive));
}

#[test]
fn taking_a_stone_of_the_wall_is_no_escape_where_the_attacker_can_block() {
    let on_the_edge = ".OOX. O@OOX XXXXX";
    let into_a_corridor = ".OOX.....X O@OOXXXXXX XXXXX";
    let towards_a_dead_stone = ".OOX.OX O@OOX.X XXXXXXX";
    for rows in [on_the_edge, into_a_corridor, towards_a_dead_stone] {
        let [defending, attacking] = Diagram::new(rows).fates().map(|solution| solution.status);
        assert!(matches!(defending, Ok(Dead) | Err(Stop::Unenclosed)), "{rows}: {defending:?}");
        assert_eq!(attacking, Ok(Dead), "{rows}");
    }
    assert_eq!(Diagram::new(on_the_edge).statuses(), [Dead, Dead]);
}

#[test]
fn a_status_that_turns_on_open_ground_is_unknown() {
    // After the capture the attacker must throw in, and the defender runs along the edge.
    let leaky = Diagram::new(".OOXX. O@OOOX XXXXXX");
    assert_eq!(leaky.fates().map(|solution| solution.status), [Err(Stop::Unenclosed), Ok(Dead)]);
    let labels = solver().solve_life_moves(&leaky.group(true).unwrap(), &Limits::default(), &mut |_| {});
    assert!(
        labels.contains(&(Move::Place(Point::new(5)), None)) && labels.contains(&(Move::Pass, Some(Dead)))
    );
}

#[test]
fn joining_loose_stones_is_no_life() {
    // The two stones on the right have two liberties, but are shut in.
    let loose = Diagram::new(".@.XOO..X OOOOX...X XXXXXXXXX");
    assert!(matches!(loose.fates()[1].status, Ok(Dead) | Err(Stop::Unenclosed)));
    assert_eq!(Diagram::new("+@+XOO++X OOOOX+++X XXXXXXXXX").statuses()[1], Dead);
}

#[test]
fn a_weak_block_gains_nothing_by_joining_another() {
    for rows in ["..OX.XO. @OOXOOO. XXXOO", "..OX.XO. @OOXOXO. XXXOO.O"] {
        let group = Diagram::new(rows).group(false).unwrap();
        assert_ne!(solve(&group).status, Ok(Dead), "{rows}");
        let (grid, position) = (group.position.grid(), &group.position);
        for stones in Color::BOTH.map(|color| position.board().stones[color] & group.region.wall) {
            let outside = position.board().empty(grid) - group.region.points;
            assert!(
                grid.components(stones).all(|block| (grid.adjacent(block) & outside).has_several()),
                "{rows}"
            );
        }
        assert!(Fights::new(&group).legal_moves().iter().all(|mv| position.legal_moves().contains(mv)));
    }
}

#[test]
fn an_open_group_needs_a_region_unless_it_has_two_eyes() {
    assert_eq!(Diagram::new("...... ...OX. .OO@X. .XXXX.").group(true), Err(Unenclosed));
    assert_eq!(Diagram::new("+++++. +++OX. +OO@X. +XXXX.").statuses(), [Dead, Dead]);
    // The middle of an eye is in the region though it is not marked.
    let roomy = Diagram::new("...O+ ...O+ +++O+ OOO@+ +++++");
    assert!(roomy.group(true).unwrap().region.points.contains(Point::new(0)));
    let alive = Diagram::new(".O.O OOO@");
    assert_eq!(alive.statuses(), [Alive, Alive]);
    assert!(alive.group(false).unwrap().region.wall.is_empty());
}

#[test]
fn a_region_of_any_length_is_solved() {
    // A chain along two sides of the board needs the widest sets, and along one side two words.
    let tall = "...OX OOO@X OXXXX OX OX OX OX OX OX OX OX OX OX OX OX OX OX XX";
    let bent = "...OOOOOOOOOOOOOX OOO@XXXXXXXXXXXXX OXXXX OX OX OX OX OX OX OX OX OX OX OX OX OX OX XX";
    assert_eq!([tall, bent].map(|rows| Diagram::new(rows).statuses()), [[Alive, Dead]; 2]);
}

#[test]
fn a_ko_that_was_just_taken_binds_the_mover() {
    let diagram = Diagram::new(".O.OX O@OXX XXXX.");
    let mut group = diagram.group(false).unwrap();
    group.position.play(Color::Black, Move::Place(Point::new(2))).unwrap();
    let may_retake = |ko_winner| {
        Fight::new(&group.position, &group.region, ko_winner)
            .legal_moves()
            .contains(&Move::Place(Point::new(3)))
    };
    assert_eq!(Color::BOTH.map(may_retake), [false, true]);
}

#[test]
fn a_stopped_search_goes_on_in_any_memory_and_on_any_threads() {
    let group = Diagram::new(L_GROUP).group(true).unwrap();
    let whole = solve(&group).effort.nodes;
    for (memory, threads, table) in
        [(1 << 26, 1, true), (1 << 15, 1, true), (1 << 26, 3, true), (1 << 26, 1, false)]
    {
        let mut solver = Solver::new(Options { memory, threads, table, ..Options::default() });
        let limits = Limits { nodes: Some(whole / 10), ..Limits::default() };
        assert_eq!(solver.solve_life(&group, &limits, &mut |_| {}).status, Err(Stop::Nodes));
        let mut fates = (0..10_000).map(|_| solver.solve_life(&group, &limits, &mut |_| {}).status);
        assert_eq!(fates.find(|&status| status != Err(Stop::Nodes)), Some(Ok(Dead)));
        assert_eq!(solver.solve_life(&group, &limits, &mut |_| {}).effort.nodes, 0);
    }
}

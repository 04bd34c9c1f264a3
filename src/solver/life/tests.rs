use rand::SeedableRng;

use super::Status::{Alive, Dead, Ko};
use super::*;
use crate::go::{Board, Rules};
use crate::grid::{ByColor, Color, Size, Transform};
use crate::life::brute::{Brute, Node, for_solved_problems, scaled, scattered_problem};
use crate::life::{Fight, Terms};
use crate::search::Rng;
use crate::solver::{Options, Stop};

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

    /// In each corner and colour, on boards of three sizes.
    fn everywhere(rows: &'static str) -> impl Iterator<Item = Self> {
        Transform::all(Size::new(9, 9).unwrap()).into_iter().enumerate().flat_map(
            move |(index, transform)| {
                let side = [19, 13, if rows.find(' ') < Some(8) { 9 } else { 19 }][index % 3];
                Color::BOTH.map(|defender| Self {
                    rows,
                    size: Size::new(side, side).unwrap(),
                    transform,
                    defender,
                })
            },
        )
    }

    fn point(&self, mark: &str) -> Point {
        self.marked(mark).first().unwrap()
    }

    fn marked(&self, marks: &str) -> WideSet {
        let cells =
            self.rows.split(' ').enumerate().flat_map(|(y, row)| row.chars().zip(0..).map(move |it| (it, y)));
        let cells = cells.filter(|&((mark, _), _)| marks.contains(mark));
        cells.map(|((_, x), y)| self.transform.apply(self.size, self.size.point(x, y).unwrap())).collect()
    }

    fn question(&self, defender_moves: bool) -> LifeQuestion {
        let mut position = Position::new(self.size, Rules::default());
        let stones = ByColor::from_fn(|color| self.marked(if color == self.defender { "O@" } else { "X" }));
        position.set_up(Board { stones }).unwrap();
        position.set_mover(if defender_moves { self.defender } else { !self.defender });
        LifeQuestion { position, target: Target::Chain(self.point("@")), given: self.marked("+") }
    }

    fn ask(&self, target: Target, defender_moves: bool) -> Answer {
        solve(&LifeQuestion { target, ..self.question(defender_moves) }).answer.unwrap()
    }

    /// With the defender to move, and with the attacker.
    fn fates(&self) -> [Answer; 2] {
        [true, false].map(|defender_moves| self.ask(Target::Chain(self.point("@")), defender_moves))
    }

    fn statuses(&self) -> [Status; 2] {
        self.fates().map(|answer| answer.status)
    }
}

fn solver() -> Solver {
    Solver::new(Options { memory: 1 << 26, ..Options::default() })
}

fn solve(question: &LifeQuestion) -> LifeSolution {
    solver().solve_life(question, &Limits { nodes: Some(20_000), ..Limits::default() }, &mut |_| {})
}

/// Settles the question in these `regions`, and then calls `finish`.
fn investigate<T>(
    question: &LifeQuestion,
    regions: Vec<Region>,
    finish: impl FnOnce(&mut LifeTask, Investigation) -> T,
) -> T {
    let (mut solver, limits, observer) = (solver(), Limits::default(), &mut |_: &_| {});
    let mut task = LifeTask::new(&mut solver, question, &limits, observer);
    let mut it = Investigation::thorough(Inquiry::in_regions(&question.position, regions));
    while !it.is_over {
        task.advance(&mut it).unwrap();
    }
    finish(&mut task, it)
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
        for diagram in Diagram::everywhere(rows) {
            let fates = diagram.fates();
            assert_eq!(fates.each_ref().map(|answer| answer.status), expected, "{name}");
            if let Some(key) = diagram.marked("*").first() {
                assert_eq!(fates[1].best, Some(Move::Place(key)), "{name}");
            }
        }
    }
}

#[test]
fn statuses_key_moves_labels_and_variations_agree_with_brute_force() {
    for_solved_problems(50, 5, |position, region, brute, _| {
        if !region.exits.is_empty() {
            return;
        }
        let [attacked, defended, eyes] = Node::starts(position, region);
        let lives = |start: Node, mv: Option<Move>| {
            brute.winner(&mv.map_or(start, |mv| brute.after(&start, mv).unwrap())) == region.defender
        };
        let status_after =
            |mv| [Dead, Ko, Alive][usize::from(lives(attacked, mv)) + usize::from(lives(defended, mv))];
        let question = LifeQuestion {
            position: position.clone(),
            target: Target::Chain(region.target),
            given: region.points,
        };
        let (answer, first_moves) = investigate(&question, vec![region.clone()], |task, it| {
            let answer = it.answer.unwrap();
            (answer.clone(), task.first_moves(&it.inquiry, &answer))
        });
        let status = status_after(None);
        assert_eq!((answer.status, status_after(answer.best)), (status, status), "{region:?} {position:?}");
        assert_eq!(answer.best.is_none(), status.winner(region.defender) == Some(!position.mover()));
        if status == Alive && region.refuge[region.defender].is_empty() {
            assert_eq!(answer.kind == Some(Kind::Seki), !lives(eyes, answer.best), "{region:?} {position:?}");
        }
        for FirstMove { mv, status: after, continuation, .. } in first_moves {
            assert_eq!(after, Some(status_after(Some(mv))), "{region:?} {position:?} {mv:?}");
            if after.unwrap().winner(region.defender) == Some(!position.mover()) {
                let tried = brute.after(&Node::start(position, region, position.mover()), mv).unwrap();
                let refuted = brute.after(&tried, continuation.0[0].0).unwrap();
                assert_eq!(brute.winner(&refuted), !position.mover());
            }
        }
    });
}

#[test]
fn chains_and_groups_with_any_walls_have_their_status_on_the_whole_board() {
    let (rng, mut checked) = (&mut Rng::seed_from_u64(6), 0);
    while checked < scaled(60) {
        let Some((position, stone, _)) = scattered_problem(rng) else { continue };
        let chain = position.board().stones.map(|stones| position.grid().flood(WideSet::of(stone), stones));
        if !(5..=8).contains(&(position.grid().all() - chain[Color::Black] - chain[Color::White]).len()) {
            continue;
        }
        let target = [Target::Chain(stone), Target::Group(stone), Target::Auto][checked % 3];
        let solution = solve(&LifeQuestion { position: position.clone(), target, given: WideSet::EMPTY });
        let whole = solution.region.whole(position.size());
        let starts = &Node::starts(&position, &whole)[..2];
        if let Some(brute) = Brute::new(position.size(), &whole, starts) {
            let lives = starts.iter().filter(|start| brute.winner(start) == whole.defender).count();
            assert_eq!(
                solution.status(),
                Ok([Dead, Ko, Alive][lives]),
                "{target:?} {position:?} {solution:?}"
            );
            checked += 1;
        }
    }
}

#[test]
fn a_ko_that_needs_a_friend_is_searched_again_where_the_friend_is_in_play() {
    let diagram = Diagram { size: Size::new(6, 4).unwrap(), ..Diagram::new(".@X.X. XXOXX. XXOO.X .XX.XX") };
    let (question, stone) = (diagram.question(true), diagram.point("@"));
    let (position, top_row) = (&question.position, (0..4).map(Point::new).collect());
    let mut narrow = Region::of_points(position.grid(), position.board(), stone, WideSet::of(stone), top_row);
    narrow.exits = WideSet::EMPTY;
    for (regions, status) in
        [(vec![narrow.clone()], Ko), (vec![narrow.clone(), narrow.whole(diagram.size)], Dead)]
    {
        assert_eq!(investigate(&question, regions, |_, it| it.status()), Some(status));
    }
}

#[test]
fn filling_an_eye_of_a_living_group_in_the_open_is_not_taken_for_death() {
    let question = Diagram::new(".O.O OOO@").question(true);
    let limits = Limits { nodes: Some(2000), ..Limits::default() };
    let (_, labels) = solver().solve_life_moves(&question, &limits, &mut |_| {});
    assert!(labels.len() == 3 && labels.iter().all(|&(_, status)| status != Some(Dead)), "{labels:?}");
}

#[test]
fn a_wall_that_is_short_of_liberties_is_in_the_fight() {
    // The three stones on the edge have one liberty outside, and taking them makes the second eye.
    let weak = Diagram::new(".OXXX.X O@OOOXX XXXXXX.");
    assert_eq!(weak.statuses(), [Alive, Dead]);
    assert!(weak.marked("X").iter().take(3).all(|stone| weak.fates()[0].region.points.contains(stone)));
    // An eye of two points behind the wall does not make it safe.
    assert_eq!(Diagram::new("..XO...OX XXXOOOOOX OOO@XXXXX XXXXX....").statuses()[1], Alive);
    for rows in ["..OX.XO. @OOXOOO. XXXOO", "..OX.XO. @OOXOXO. XXXOO.O"] {
        assert_ne!(Diagram::new(rows).statuses()[1], Dead, "{rows}");
    }
    for diagram in Diagram::everywhere("..OXO @OOXO XXXXO ..OOO ..... .O...") {
        let answer = diagram.ask(Target::Chain(diagram.point("@")), true);
        assert_eq!((answer.status, answer.kind), (Alive, Some(Kind::Capture)));
    }
}

#[test]
fn taking_a_stone_of_the_wall_is_no_escape_where_the_attacker_can_block() {
    let on_the_edge = ".OOX. O@OOX XXXXX";
    let into_a_corridor = ".OOX.....X O@OOXXXXXX XXXXX";
    let towards_a_dead_stone = ".OOX.OX O@OOX.X XXXXXXX";
    for rows in [on_the_edge, into_a_corridor, towards_a_dead_stone] {
        assert_eq!(Diagram::new(rows).statuses(), [Dead, Dead], "{rows}");
    }
    // The two stones on the right have two liberties, but are shut in.
    assert_eq!(Diagram::new(".@.XOO..X OOOOX...X XXXXXXXXX").statuses()[1], Dead);
}

#[test]
fn an_open_group_needs_no_region_and_its_life_no_wall() {
    for diagram in Diagram::everywhere("..O.*.O.. .XOO@OOOX .XXXXXXXX") {
        for target in [Target::Chain(diagram.point("@")), Target::Auto] {
            let Answer { status, best, scope, kind, .. } = diagram.ask(target, true);
            assert_eq!((status, scope, kind), (Alive, Scope::Board, Some(Kind::Eyes)));
            assert_eq!(best, Some(Move::Place(diagram.point("*"))));
        }
    }
    let l_group = Diagram::new("...... ...OX. .OO@X. .XXXX. ...... .X....");
    for defender_moves in [true, false] {
        let solution =
            solver().solve_life(&l_group.question(defender_moves), &Limits::default(), &mut |_| {});
        assert_eq!(solution.answer.map(|answer| (answer.status, answer.scope)), Ok((Dead, Scope::Region)));
    }
    let alive = Diagram::new(".O.O OOO@");
    assert!(alive.fates().iter().all(|answer| answer.status == Alive && answer.region.wall.is_empty()));
}

#[test]
fn a_group_that_runs_into_the_open_escapes_and_one_in_a_net_does_not() {
    let running = Diagram::new(". . . ..XXX ..X@O ..XXO ...XO");
    let answer = running.ask(Target::Group(running.point("@")), true);
    assert_eq!((answer.status, answer.kind, answer.scope), (Alive, Some(Kind::Escape), Scope::Region));
    let netted = Diagram::new(". . . ...XXX ...X@. ...X.X ...X");
    assert_eq!(netted.statuses(), [Dead, Dead]);
}

#[test]
fn a_given_region_is_searched_first_and_widened_if_it_is_too_small() {
    assert_eq!(Diagram::new("+++++. +++OX. +OO@X. +XXXX.").statuses(), [Dead, Dead]);
    // The middle of an eye is in the region though it is not marked.
    let roomy = Diagram::new("...O+ ...O+ +++O+ OOO@+ +++++");
    assert!(roomy.fates()[0].region.points.contains(Point::new(0)));
    let tight = Diagram::new(".++++++++.... .X@OOOOO+...X .XXXXXXXXXXXX").fates();
    assert_eq!((tight[0].status, tight[0].scope), (Alive, Scope::Board));
}

#[test]
fn a_group_lives_by_giving_up_a_chain() {
    for diagram in Diagram::everywhere(".*.OO.OOOOX OOOOOX@OOOX XXXXXXXXXXX") {
        let (stone, key) = (diagram.point("@"), Some(Move::Place(diagram.point("*"))));
        assert_eq!(diagram.ask(Target::Chain(stone), true).status, Dead);
        for target in [Target::Group(stone), Target::Auto] {
            let answer = diagram.ask(target, true);
            assert_eq!((answer.status, answer.best), (Alive, key), "{target:?}");
        }
    }
}

#[test]
fn each_life_and_ko_has_its_kind_in_each_corner_and_colour() {
    let direct = |first_is_defender| (Ko, KoKind::Direct, first_is_defender);
    for (rows, defender_moves, (status, kind, first_is_defender)) in [
        ("...OX .OOOX O@OOX XXXXX", false, direct(false)),
        (".X.OX XOOOX O@OOX XXXXX", true, direct(true)),
        (".XX.XX O.OXOX .@OOOX XXXXXX", true, (Ko, KoKind::Approach, true)),
    ] {
        for diagram in Diagram::everywhere(rows) {
            let first = if first_is_defender { diagram.defender } else { !diagram.defender };
            let answer = diagram.ask(Target::Auto, defender_moves);
            assert_eq!((answer.status, answer.kind), (status, Some(Kind::Ko(kind, first))), "{rows}");
        }
    }
    for (rows, kind) in [(".....OX OOOOO@X XXXXXXX", Kind::Eyes), (".XXX.OX OOOOO@X XXXXXXX", Kind::Seki)] {
        for diagram in Diagram::everywhere(rows) {
            let answer = diagram.ask(Target::Auto, false);
            assert_eq!((answer.status, answer.kind, answer.best), (Alive, Some(kind), None), "{rows}");
            assert_eq!(answer.region.defender, diagram.defender);
        }
    }
}

#[test]
fn the_defender_prefers_eyes_to_a_seki_and_the_attacker_a_seki_to_eyes() {
    let diagram = Diagram::new(".X*X.OX OOOOO@X XXXXXXX");
    let [defending, attacking] =
        [true, false].map(|defender_moves| diagram.ask(Target::Auto, defender_moves));
    let key = Some(Move::Place(diagram.point("*")));
    assert_eq!((attacking.status, attacking.kind, attacking.best), (Alive, Some(Kind::Seki), key));
    assert_eq!((defending.status, defending.kind), (Alive, Some(Kind::Eyes)));
    assert_eq!(diagram.fates()[1].best, None);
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
    let mut position = diagram.question(false).position;
    let region = Region::enclosing(position.grid(), position.board(), diagram.point("@")).unwrap();
    position.play(Color::Black, Move::Place(Point::new(2))).unwrap();
    let may_retake =
        |terms| Fight::new(&position, &region, terms).legal_moves().contains(&Move::Place(Point::new(3)));
    assert_eq!([Terms::AttackerThreats, Terms::DefenderThreats].map(may_retake), [false, true]);
}

#[test]
fn a_stopped_search_goes_on_in_any_memory_and_on_any_threads() {
    let question = Diagram::new(L_GROUP).question(true);
    let whole = solve(&question).effort.nodes;
    for (memory, threads, table) in
        [(1 << 26, 1, true), (1 << 15, 1, true), (1 << 26, 3, true), (1 << 26, 1, false)]
    {
        let mut solver = Solver::new(Options { memory, threads, table, ..Options::default() });
        let limits = Limits { nodes: Some(whole / 10), ..Limits::default() };
        assert_eq!(solver.solve_life(&question, &limits, &mut |_| {}).status(), Err(Stop::Nodes));
        let mut fates = (0..10_000).map(|_| solver.solve_life(&question, &limits, &mut |_| {}).status());
        assert_eq!(fates.find(|&status| status != Err(Stop::Nodes)), Some(Ok(Dead)));
        assert_eq!(solver.solve_life(&question, &limits, &mut |_| {}).effort.nodes, 0);
    }
}

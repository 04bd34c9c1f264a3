//! Go as a game for the search: does Black's margin reach a target?

mod estimates;

use std::sync::Arc;

use ews_grid::{ByColor, Color, Feature, Grid, Key, Keys, Move, PointSet, Symmetries, Symmetry};
use ews_grid::{Size, Transform, WIDE, WideSet, Zobrist};
use ews_play::{Playable, Puct};
use ews_search::{Generated, Moves, Prove, Refinements, Storable, Transpose, Verdict};
use multiversion::multiversion;

pub use self::estimates::Order;
use super::footprint::Footprint;
use super::network::Evaluator;
use super::path::{Path, Ply, State};
use super::proof::{Proof, Refutations};
use super::rules::points_needed;
use super::safety::{self, Memo, Regions};
use super::{Position, Rules, benson};

/// What does not change during a search.
#[derive(Debug)]
struct Tables<const N: usize> {
    symmetries: Symmetries<N>,
    zobrist: Zobrist<8>,
    contexts: Contexts,
    /// For the network, which has one width for all boards.
    wide_grid: Grid<WIDE>,
}

/// The key of the size, rules and target, by mover and by whether the last move was a pass.
#[derive(Clone, Copy, Debug)]
struct Contexts(ByColor<[Key; 2]>);

impl Contexts {
    fn new(size: Size, rules: Rules, target: i32) -> Self {
        let (columns, rows, [low, high]) =
            (size.columns() as u8, size.rows() as u8, (target as i16).to_le_bytes());
        let rules = rules.ko as u8 | u8::from(rules.suicide) << 1;
        let key = |mover: Color, passed: u8| {
            Key::of_fact(u64::from_le_bytes([b'G', columns, rows, rules, low, high, mover as u8, passed]))
        };
        Self(ByColor::from_fn(|mover| [key(mover, 0), key(mover, 1)]))
    }

    #[inline(always)]
    fn of<const N: usize>(&self, state: &State<N>) -> Key {
        self.0[state.mover][usize::from(state.passes > 0)]
    }
}

#[derive(Clone)]
pub struct Go<const N: usize> {
    grid: Grid<N>,
    /// The grid in one word, if the board fits.
    narrow_grid: Option<Grid<1>>,
    rules: Rules,
    /// Black wins with this margin or more.
    target: i32,
    /// The points with which each side is sure to win.
    pub(super) needed: ByColor<usize>,
    refinements: Refinements,
    /// For safety under alternating play; without it there is only Benson's rule.
    regions: Option<Regions<N>>,
    order: Order,
    evaluator: Arc<Evaluator>,
    tables: Arc<Tables<N>>,
    /// The keys of the nearest other targets, each with the side for which it is harder.
    other_targets: Vec<(Contexts, Color)>,
    path: Path<N>,
    /// The Zobrist keys of the stones: now, and before each move of the search.
    keys: Keys<8>,
    earlier_keys: Vec<Keys<8>>,
}

impl<const N: usize> Go<N> {
    /// The game from `position` that Black wins with a margin of `target` or more, and otherwise loses.
    /// With a `memo` for regions it has full knowledge.
    pub fn new(position: &Position, target: i32, refinements: Refinements, memo: Option<Arc<Memo>>) -> Self {
        let (size, rules) = (position.size(), position.rules);
        let grid = Grid::new(size);
        let group = if refinements.symmetry { Transform::all(size) } else { vec![Transform::IDENTITY] };
        let symmetries = Symmetries::new(size, &group);
        let contexts = Contexts::new(size, rules, target);
        let tables = Tables {
            zobrist: Zobrist::new(size, &symmetries),
            symmetries,
            contexts,
            wide_grid: *position.grid(),
        };
        let path = Path::new(&grid, position);
        Self {
            grid,
            narrow_grid: (N == 1).then(|| Grid::new(size)),
            rules,
            target,
            needed: points_needed(size, target),
            refinements,
            regions: memo.map(|memo| Regions::new(size, rules, memo)),
            order: Order::Rollouts,
            evaluator: Arc::default(),
            keys: tables.zobrist.board(path.now.board.stones),
            earlier_keys: Vec::new(),
            tables: Arc::new(tables),
            other_targets: Vec::new(),
            path,
        }
    }

    #[inline(always)]
    fn winner(&self, margin: i32) -> Color {
        if margin >= self.target { Color::Black } else { Color::White }
    }

    pub fn with_estimates(self, order: Order, evaluator: Arc<Evaluator>) -> Self {
        Self { order, evaluator, ..self }
    }

    /// Also uses table entries from the searches for other `targets`: the nearest on either side.
    pub fn with_other_targets(self, targets: &[i32]) -> Self {
        let higher = targets.iter().filter(|&&other| other > self.target).min().map(|&it| (it, Color::Black));
        let lower = targets.iter().filter(|&&other| other < self.target).max().map(|&it| (it, Color::White));
        let contexts = |(target, winner)| (Contexts::new(self.grid.size(), self.rules, target), winner);
        Self { other_targets: higher.into_iter().chain(lower).map(contexts).collect(), ..self }
    }

    pub(super) fn state(&self) -> State<1> {
        self.path.now.resize()
    }
}

/// The static win of the side that has just moved, unless an earlier board might ban one of its moves. Only
/// its own move makes a side safe, and only the chain of that move is tried: any other chain was already on
/// the previous board, so that board would fit its footprint.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn by_safety<const N: usize>(go: &mut Go<N>) -> Option<Proof<N>> {
    let (grid, board, owner) = (&go.grid, &go.path.now.board, !go.path.now.mover);
    let (before, needed) = (go.path.before(), go.needed[owner]);
    let holds = |proof: &Proof<N>| !proof.footprint.fits_any(owner, before);
    let by_benson = benson::safe(grid, board.stones[owner], needed).map(|safe| Proof::by_benson(grid, safe));
    if let Some(proof) = by_benson.filter(holds) {
        return Some(proof);
    }
    let last = (board.stones[owner] - before.last()?.board.stones[owner]).first()?;
    let safe_area = safety::safe_area(grid, board, owner, PointSet::of(last), needed, go.regions.as_mut()?)?;
    Some(Proof::by_safe_area(&safe_area)).filter(holds)
}

impl<const N: usize> Moves for Go<N> {
    type Move = Move;

    #[inline(always)]
    fn mover(&self) -> Color {
        self.path.now.mover
    }

    #[inline(always)]
    fn play(&mut self, mv: Move) {
        let next = self.path.now.after(&self.grid, mv);
        self.earlier_keys.push(self.keys);
        for color in Color::BOTH {
            let changed = self.path.now.board.stones[color] ^ next.board.stones[color];
            self.tables.zobrist.toggle(&mut self.keys, changed, Feature::Stone(color));
        }
        self.path.push(next);
    }

    #[inline(always)]
    fn undo(&mut self) {
        self.path.pop();
        self.keys = self.earlier_keys.pop().expect("only a move that was played is undone");
    }
}

impl<const N: usize> Prove for Go<N> {
    type Proof = Proof<N>;
    type Refutations = Refutations<N>;

    #[inline(always)]
    fn static_result(&mut self) -> Option<Verdict<Self>> {
        let (grid, now) = (&self.grid, &self.path.now);
        // With a komi beyond the size of the board, one side need only keep passing.
        if self.needed[now.mover] == 0 {
            return Some(Verdict::Won((now.passes < 2).then_some(Move::Pass), Proof::by_score(grid)));
        } else if self.needed[!now.mover] == 0 {
            return Some(Verdict::Lost(Proof::by_score(grid)));
        }
        // This comes before safety: a second pass scores the board with its dead stones on it.
        if now.passes > 0 {
            let is_over = now.passes >= 2;
            if self.winner(now.board.margin(grid)) == now.mover {
                return Some(Verdict::Won((!is_over).then_some(Move::Pass), Proof::by_score(grid)));
            } else if is_over {
                return Some(Verdict::Lost(Proof::by_score(grid)));
            }
        }
        let proof = by_safety(self)?;
        Some(Verdict::Lost(if self.refinements.zones {
            proof
        } else {
            Proof { zone: self.grid.all(), ..proof }
        }))
    }

    fn generate_moves(&mut self, moves: &mut Vec<Move>) -> Generated<Self> {
        let choices = self.path.choices(&self.grid, self.rules);
        moves.push(Move::Pass);
        moves.extend(choices.legal.iter().map(Move::Place));
        Generated::Open(Refutations::new(&self.grid, &self.path, choices))
    }

    fn prove_win(&mut self, mv: Move, reply: Proof<N>) -> Proof<N> {
        Proof::by_move(&self.grid, &self.path, mv, reply)
    }

    fn refute(&mut self, refutations: &mut Refutations<N>, mv: Move, reply: Proof<N>) {
        refutations.refute(&self.grid, &self.path, mv, reply);
    }

    #[inline(always)]
    fn is_relevant(&self, refutations: &Refutations<N>, mv: Move) -> bool {
        refutations.is_relevant(&self.path, mv)
    }

    fn prove_loss(&mut self, refutations: &Refutations<N>) -> Proof<N> {
        refutations.conclude(&self.grid, &self.path)
    }
}

impl<const N: usize> Transpose for Go<N> {
    const PROOF_WORDS: usize = 3 * N + 1;

    #[inline(always)]
    fn key(&self) -> (Key, Symmetry) {
        let now = &self.path.now;
        let mut keys = self.keys;
        self.tables.zobrist.toggle(&mut keys, now.ko, Feature::Barred);
        let (key, symmetry) = keys.canonical();
        (key ^ self.tables.contexts.of(now), symmetry)
    }

    #[inline(always)]
    fn keys_under_other_goals(&self, key: Key) -> impl Iterator<Item = (Key, Color)> {
        let (own, now) = (&self.tables.contexts, &self.path.now);
        self.other_targets.iter().map(move |(other, winner)| (key ^ own.of(now) ^ other.of(now), *winner))
    }

    fn map_move(&self, mv: Move, symmetry: Symmetry, back: bool) -> Move {
        let symmetries = &self.tables.symmetries;
        symmetries.mv(if back { symmetries.inverse(symmetry) } else { symmetry }, mv)
    }

    fn pack(&self, proof: &Proof<N>, symmetry: Symmetry, words: &mut [u64]) {
        let sets = [proof.footprint.kept & self.grid.all(), proof.footprint.played, proof.zone];
        for (set, words) in sets.into_iter().zip(words.chunks_exact_mut(N)) {
            let image = if set == self.grid.all() { set } else { self.tables.symmetries.set(symmetry, set) };
            words.copy_from_slice(&image.words());
        }
        words[3 * N] = u64::from(self.depends_on_history(proof)) << 16 | u64::from(proof.footprint.least);
    }

    fn depends_on_history(&self, proof: &Proof<N>) -> bool {
        proof.earliest_ban < self.path.ply()
    }

    fn unpack(&self, winner: Color, symmetry: Symmetry, words: &[u64]) -> Option<Proof<N>> {
        if words[3 * N] >> 16 != 0 {
            return None;
        }
        let back = self.tables.symmetries.inverse(symmetry);
        let set = |index: usize| {
            let image = PointSet::from_words(std::array::from_fn(|i| words[index * N + i]));
            if image == self.grid.all() { image } else { self.tables.symmetries.set(back, image) }
        };
        let footprint = Footprint { kept: set(0), played: set(1), least: words[3 * N] as u16 };
        // The proof was made with the present board in its history and, after a pass, the one before.
        let earlier =
            &self.path.before()[..(self.path.ply() - Ply::from(self.path.now.passes)).max(0) as usize];
        (!footprint.fits_any(winner, earlier)).then(|| Proof {
            footprint,
            earliest_ban: Ply::MAX,
            zone: set(2),
        })
    }
}

impl<const N: usize> Storable for Go<N> {
    const FORMAT: &'static str = "go";

    fn pack_refutations(refutations: &Refutations<N>, words: &mut Vec<u64>) {
        refutations.pack(words);
    }

    fn unpack_refutations(words: &[u64]) -> Option<Refutations<N>> {
        Refutations::unpack(words)
    }
}

impl<const N: usize> Playable for Go<N> {
    type Explorer = Puct;

    fn zone(proof: &Proof<N>) -> WideSet {
        proof.zone.resize()
    }
}

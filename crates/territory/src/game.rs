//! From claims to the real game. A claim knows no history, so the first moves are played under the real rules, until
//! superko can ban no move of the claim's strategy.

use ews_go::{Board, Position};
use ews_grid::{Color, Move, PointSet, WideSet};
use rustc_hash::FxHashMap;

use crate::doubt::{Doubt, HOPELESS};
use crate::guide::Scene;
use crate::lemma::LemmaId;
use crate::prover::{Choices, Prover, Tried};
use crate::{Arena, Claim, Goal};

/// In one line, all of the opponent's real moves are tried at most so many times. By judgement.
const MOST_DEFENCES: usize = 2;
/// The owner's field reaches so many steps beyond its ground, for its threats. By judgement.
const REACH: usize = 2;

/// How the owner wins, from a position of the real game.
#[derive(Clone, Debug)]
pub enum Strategy {
    /// The game is over.
    Score,
    Move(Move, Box<Strategy>),
    /// Every legal move of the opponent.
    Defences(Vec<(Move, Strategy)>),
    /// With the opponent to move. No earlier board but this one has all the owner's stones `keep`.
    Lemma {
        keep: WideSet,
        lemma: LemmaId,
    },
}

/// The search for one side's proof that it leads by `lead` points or more.
pub struct Game {
    owner: Color,
    lead: i32,
    /// The owner's moves after each line from the root.
    choices: FxHashMap<Vec<Move>, Choices>,
    line: Vec<Move>,
    /// The owner's moves that have won in some line.
    killers: Vec<Move>,
}

/// The claim that `owner` gets so many `halves` on `board`, with nothing proved yet.
pub fn whole_claim<const N: usize>(
    arena: &Arena<N>,
    board: &Board<N>,
    owner: Color,
    halves: u16,
) -> Claim<N> {
    let (field, none) = (arena.grid.all(), PointSet::EMPTY);
    let (own, enemy, goal) =
        (board.stones[owner], board.stones[!owner], Goal::Score { halves, spoiled: none });
    let near = (0..REACH).fold(arena.ground, |near, _| arena.widen(near));
    Claim { field, own, enemy, wall: none, keep: none, goal, chain: none, eyes: 0 }.within(arena, near)
}

impl Game {
    pub fn new(owner: Color, lead: i32) -> Self {
        Self { owner, lead, choices: FxHashMap::default(), line: Vec::new(), killers: Vec::new() }
    }

    /// `position` is the same each time.
    pub fn prove<const N: usize>(
        &mut self,
        prover: &mut Prover<N>,
        position: &Position,
        limit: Doubt,
    ) -> Tried<Strategy> {
        let stands = self.owner.sign() as i32 * position.margin() >= self.lead;
        match (position.now().passes, position.mover() == self.owner) {
            (2.., _) if stands => Ok(Strategy::Score),
            (1, true) if stands => Ok(Strategy::Move(Move::Pass, Box::new(Strategy::Score))),
            (2.., _) | (1, false) if !stands => Err(HOPELESS),
            (_, true) => self.by_a_move(prover, position, limit),
            (_, false) => self.against_any_move(prover, position, limit),
        }
    }

    fn after<const N: usize>(
        &mut self,
        prover: &mut Prover<N>,
        position: &Position,
        mv: Move,
        limit: Doubt,
    ) -> Tried<Strategy> {
        let mut next = position.clone();
        next.play(position.mover(), mv).map_err(|_| HOPELESS)?;
        self.line.push(mv);
        let result = self.prove(prover, &next, limit);
        self.line.pop();
        result
    }

    fn claim<const N: usize>(&self, arena: &Arena<N>, position: &Position) -> (Claim<N>, Scene<N>) {
        let (board, cells) = (position.board().resize(), position.size().cells() as i32);
        let claim = whole_claim(arena, &board, self.owner, (cells + self.lead).max(0) as u16);
        (claim, Scene::of(position, self.owner))
    }

    fn by_a_move<const N: usize>(
        &mut self,
        prover: &mut Prover<N>,
        position: &Position,
        limit: Doubt,
    ) -> Tried<Strategy> {
        if !self.choices.contains_key(&self.line) {
            if let Some(strategy) = self.by_a_killer(prover, position) {
                return Ok(strategy);
            }
            let (claim, scene) = self.claim(&prover.arena, position);
            self.choices.insert(self.line.clone(), prover.choices(&claim, &scene, true));
        }
        loop {
            let ((mv, limit), start) = (self.choices[&self.line].next(limit)?, prover.steps);
            let result = self.after(prover, position, mv, limit);
            // A move that has won is tried first if this position is reached again.
            let doubt = result
                .as_ref()
                .map_or_else(|&doubt| (!prover.is_spent()).then_some(doubt), |_| Some(-HOPELESS));
            self.choices.entry(self.line.clone()).or_default().update(mv, prover.steps - start, doubt);
            if result.is_ok() && !self.killers.contains(&mv) {
                self.killers.push(mv);
            }
            if result.is_ok() || prover.is_spent() {
                return result.map(|strategy| Strategy::Move(mv, Box::new(strategy)));
            }
        }
    }

    /// A move that has won elsewhere, and after which a lemma holds already.
    fn by_a_killer<const N: usize>(&self, prover: &mut Prover<N>, position: &Position) -> Option<Strategy> {
        self.killers.iter().filter(|&&mv| mv != Move::Pass).find_map(|&mv| {
            let mut next = position.clone();
            next.play(self.owner, mv).ok()?;
            let keep = self.new_stones(&next)?;
            let claim = Claim { keep: keep.resize(), ..self.claim(&prover.arena, &next).0 };
            let win = prover.at_once(&claim, false)?;
            let lemma = prover.lemmas.name(&prover.arena, &claim, win).0;
            Some(Strategy::Move(mv, Box::new(Strategy::Lemma { keep, lemma })))
        })
    }

    fn against_any_move<const N: usize>(
        &mut self,
        prover: &mut Prover<N>,
        position: &Position,
        limit: Doubt,
    ) -> Tried<Strategy> {
        let (claim, scene) = self.claim(&prover.arena, position);
        let (keep, mut doubt) = (self.new_stones(position), HOPELESS);
        // After real moves the owner chooses the stone to keep. That helps at the root, and after a ko capture.
        let is_plain = keep.is_some() && !is_ko(position);
        let is_last = (is_plain && !self.line.is_empty()) || self.line.len() >= 2 * MOST_DEFENCES;
        let is_firm = is_plain && keep.is_some_and(|keep| keep.resize().is_subset(prover.home));
        if let Some(keep) = keep.filter(|_| is_firm || is_last) {
            let claim = Claim { keep: keep.resize(), ..claim };
            match prover.hold(&claim, &scene, false, limit) {
                Ok(win) => {
                    return Ok(Strategy::Lemma {
                        keep,
                        lemma: prover.lemmas.name(&prover.arena, &claim, win).0,
                    });
                }
                Err(found) => doubt = found,
            }
        }
        if is_last || prover.is_spent() {
            return Err(doubt);
        }
        let mut moves = position.legal_moves();
        let order = prover.likely_intrusions(&claim, &scene, limit).map_err(|found| doubt.min(found))?;
        moves.sort_by_key(|mv| order.iter().position(|it| it == mv).unwrap_or(usize::MAX));
        // The answer to the pass serves for most other moves.
        moves.sort_by_key(|&mv| mv != Move::Pass && Some(&mv) != order.first());
        let defence = |mv: Move| Ok((mv, self.after(prover, position, mv, limit)?));
        moves
            .into_iter()
            .map(defence)
            .collect::<Tried<_>>()
            .map(Strategy::Defences)
            .map_err(|found| doubt.min(found))
    }

    /// A block of the owner's that no other board in the history has.
    ///
    /// # Soundness
    /// A strategy that never loses it makes none of those boards.
    fn new_stones(&self, position: &Position) -> Option<WideSet> {
        let (board, history) = (position.board(), position.history().iter().rev());
        let mut earlier =
            history.filter(|it| it.board != *board).map(|it| it.board.stones[self.owner]).peekable();
        let stones = board.stones[self.owner];
        let block = position.grid().flood((stones - *earlier.peek().unwrap_or(&stones)).lowest(), stones);
        earlier.all(|it| !block.is_subset(it)).then_some(block)
    }
}

/// Whether the mover may not take a ko straight back.
fn is_ko(position: &Position) -> bool {
    ews_go::network::View::of(position, ews_go::Scoring::Area).ko.is_some()
}

//! A strategy for Go. The checker plays it out, depth first, on a board of its own.

pub mod decomposition;
mod lemma;
pub mod region;
mod rules;
pub mod safety;

pub use lemma::{Defences, Kept, Lemma};
pub(super) use rules::move_between;
pub use rules::{Board, Game, Move};

use self::decomposition::Claims;
use self::region::Regions;
use self::safety::Chain;
use super::fault::{Checked, Fault, Refusal, require};
use super::grid::Set;
use super::input::Input;
use super::statement::{Color, Statement};
use super::store::Store;

/// The opcodes of a Go strategy. The unused ones are free for further kinds of leaf.
pub mod code {
    pub const END: usize = 0;
    pub const DEFENCES: usize = 1;
    pub const RECALL: usize = 2;
    pub const BENSON: usize = 3;
    pub const CHAIN: usize = 4;
    /// As `CHAIN`, after clearing the cache of proved regions.
    pub const CHAIN_AFRESH: usize = 5;
    pub const CLAIMS: usize = 6;
    /// As `CLAIMS`, after stating an arena and forgetting all claims.
    pub const CLAIMS_AFRESH: usize = 7;
    pub const PASS: usize = 15;
    /// The first point; the others follow.
    pub const POINT: usize = 16;
}

pub(super) fn check<const N: usize>(
    statement: &Statement,
    prover: Color,
    input: &mut Input<'_>,
    memory: usize,
) -> Result<(), Refusal> {
    let game = Game::<N>::new(statement, prover)?;
    let regions = Regions::new(game.grid, game.rules.suicide, memory / 2);
    let mut walk = Walk { game, input, kept: Store::new(memory / 2), regions, claims: None, memory };
    let checked = walk.strategy().map(drop);
    checked.map_err(|fault| Refusal { fault, line: Some(statement.line(walk.game.line)) })
}

/// After a fault, `game` stays at the position of the fault.
struct Walk<'a, 'b, const N: usize> {
    game: Game<N>,
    input: &'a mut Input<'b>,
    kept: Store<Kept<N>>,
    regions: Regions<N>,
    claims: Option<Claims<N>>,
    memory: usize,
}

impl<const N: usize> Walk<'_, '_, N> {
    /// Reads and checks the prover's strategy from the present position.
    fn strategy(&mut self) -> Checked<Lemma<N>> {
        if self.game.is_over() {
            return Lemma::by_score(&self.game);
        }
        let code = self.input.number()?;
        if self.game.now.prover_moves {
            let mv = self.play(code)?;
            let reply = self.strategy()?;
            let after = self.game.undo();
            return Ok(Lemma::by_move(&self.game, mv, after, reply));
        }
        match code {
            code::DEFENCES => self.defences(),
            code::RECALL => {
                let (symmetry, back) = (self.input.number()?, self.input.number()?);
                self.kept.get(back)?.recall(&self.game, symmetry)
            }
            code::BENSON => safety::benson(&self.game),
            code::CHAIN => self.chain(),
            code::CHAIN_AFRESH => {
                self.regions.forget();
                self.chain()
            }
            code::CLAIMS => self.claims.as_mut().ok_or(Fault::Unproved)?.leaf(&self.game, self.input),
            code::CLAIMS_AFRESH => {
                let claims = Claims::read(&self.game, self.input, self.memory / 2)?;
                self.claims.insert(claims).leaf(&self.game, self.input)
            }
            _ => Err(Fault::Range("the kind of a subproof")),
        }
    }

    fn play(&mut self, code: usize) -> Checked<Move> {
        require(
            (code::PASS..code::POINT + self.game.grid.size.points()).contains(&code),
            Fault::Range("a move"),
        )?;
        let mv = code.checked_sub(code::POINT);
        self.game.play(mv)?;
        Ok(mv)
    }

    fn defences(&mut self) -> Checked<Lemma<N>> {
        let mut defences = Defences::new(&self.game);
        loop {
            let mv = match self.input.number()? {
                code::END => break,
                code => self.play(code)?,
            };
            require(!defences.has(mv), Fault::Twice)?;
            let reply = self.strategy()?;
            let after = self.game.undo();
            defences.add(&self.game, mv, after, reply);
        }
        let (lemma, kept) = defences.conclude(&self.game).map_err(|open| {
            self.game.line.push(open);
            Fault::Unanswered
        })?;
        if let Some(back) = self.input.number()?.checked_sub(1) {
            self.kept.put(back, kept.ok_or(Fault::NotGeneral)?)?;
        }
        Ok(lemma)
    }

    fn chain(&mut self) -> Checked<Lemma<N>> {
        let Self { game, input, regions, .. } = self;
        let (grid, size, mut chain) = (game.grid, game.grid.size, Chain::new(game)?);
        for _ in 0..input.count(size)? {
            chain.link(
                game,
                input.point(size)?,
                Set::of(input.point(size)?) | Set::of(input.point(size)?),
            )?;
        }
        for region in chain.surroundings(game).parts(&grid) {
            if let Some(liberties) = regions.read(region, input, &mut game.line)? {
                chain.own(region, liberties);
            }
        }
        for _ in 0..input.count(size)? {
            chain.share(game, input.point(size)?, input.point(size)?)?;
        }
        chain.conclude(game)
    }
}

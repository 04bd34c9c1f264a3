//! The provers that a solver keeps, so that a territory is proved once for all margins and for positions near by.

use std::sync::{Arc, Mutex, MutexGuard, Weak};

use ews_go::Position;
use ews_grid::{Color, Grid, WIDE, WideSet};

use crate::guide::Networks;
use crate::prover::Prover;
use crate::{Arena, Ending, Outlook};

/// A prover serves again if its ground holds the new one, and at most so many points more. By judgement.
const SPARE_GROUND: usize = 8;
/// So many of the latest are kept though no search has them.
const KEPT: usize = 4;

/// A prover of either width.
pub enum AnyProver {
    Narrow(Prover<2>),
    Wide(Prover<WIDE>),
}

/// Evaluates `$body` with `$prover` bound to the prover inside.
#[macro_export]
macro_rules! with_prover {
    ($any:expr, |$prover:ident| $body:expr) => {
        match $any {
            $crate::AnyProver::Narrow($prover) => $body,
            $crate::AnyProver::Wide($prover) => $body,
        }
    };
}

impl AnyProver {
    pub fn new(position: &Position, ground: WideSet, ending: Ending) -> Self {
        fn new<const N: usize>(position: &Position, ground: WideSet, ending: Ending) -> Prover<N> {
            let (grid, suicide) = (Grid::new(position.size()), position.rules.suicide);
            Prover::new(
                Arena { grid, ground: ground.resize(), suicide, ending },
                ground.resize(),
                Networks::built_in(),
            )
        }
        match position.size().cells() {
            ..=128 => Self::Narrow(new(position, ground, ending)),
            _ => Self::Wide(new(position, ground, ending)),
        }
    }

    fn suits(&self, position: &Position, ground: WideSet, ending: Ending) -> bool {
        with_prover!(self, |it| {
            let (arena, held) = (&it.arena, it.arena.ground.resize());
            (arena.grid.size(), arena.suicide, arena.ending)
                == (position.size(), position.rules.suicide, ending)
                && ground.is_subset(held)
                && (held - ground).len() <= SPARE_GROUND
        })
    }
}

pub struct SharedProver(Mutex<AnyProver>);

impl From<AnyProver> for SharedProver {
    fn from(prover: AnyProver) -> Self {
        Self(Mutex::new(prover))
    }
}

impl SharedProver {
    pub fn lock(&self) -> MutexGuard<'_, AnyProver> {
        self.0.lock().expect("no thread panicked")
    }

    fn bytes(&self) -> usize {
        with_prover!(&*self.lock(), |it| it.bytes())
    }
}

#[derive(Default)]
struct Stock {
    latest: Vec<Arc<SharedProver>>,
    all: Vec<Weak<SharedProver>>,
}

pub struct Shelf {
    most_bytes: usize,
    stock: Mutex<Stock>,
}

impl Shelf {
    pub fn new(most_bytes: usize) -> Self {
        Self { most_bytes, stock: Mutex::default() }
    }

    pub(crate) fn prover(
        &self,
        position: &Position,
        outlook: &Outlook,
        owner: Color,
        ending: Ending,
    ) -> Arc<SharedProver> {
        let (mut stock, ground) = (self.stock(), outlook.ground(owner));
        let prover = match stock.latest.iter().position(|it| it.lock().suits(position, ground, ending)) {
            Some(place) => stock.latest.remove(place),
            None => {
                let new = Arc::new(SharedProver::from(AnyProver::new(position, ground, ending)));
                stock.all.retain(|it| it.strong_count() > 0);
                stock.all.push(Arc::downgrade(&new));
                new
            }
        };
        stock.latest.truncate(KEPT - 1);
        stock.latest.insert(0, Arc::clone(&prover));
        prover
    }

    pub fn bytes(&self) -> usize {
        self.stock().all.iter().filter_map(Weak::upgrade).map(|it| it.bytes()).sum()
    }

    /// Whether the provers may grow. Their tables double, so they may only while half of the memory is free. The lemmas
    /// of a prover that is in use stay, since proofs rest on them.
    pub(crate) fn make_room(&self) -> bool {
        if 2 * self.bytes() <= self.most_bytes {
            return true;
        }
        self.stock().latest.clear();
        for prover in self.stock().all.iter().filter_map(Weak::upgrade) {
            with_prover!(&mut *prover.lock(), |it| it.forget_nodes());
        }
        3 * self.bytes() <= self.most_bytes
    }

    fn stock(&self) -> MutexGuard<'_, Stock> {
        self.stock.lock().expect("no thread panicked")
    }
}

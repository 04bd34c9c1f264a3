//! Trees and the table as streams of words, for checkpoints. `docs/long-solves.md` gives the layout.

use std::io::{self, ErrorKind, Read, Write};

use ews_grid::{Move, Point};

use super::Game;
use super::node::{Branch, Node, Twin, slot};
use super::worker::MAX_DEPTH;

/// A game whose unfinished proofs can be stored.
pub trait Storable: Game {
    /// Names the meaning of the keys, packed proofs and packed defences. Stored files rely on all three.
    const FORMAT: &'static str;

    fn pack_defence(defence: &Self::Defence, words: &mut Vec<u64>);

    /// `None` if `words` are not what [`Storable::pack_defence`] writes.
    fn unpack_defence(words: &[u64]) -> Option<Self::Defence>;
}

/// Writes little-endian words.
pub struct Sink<'a>(pub &'a mut dyn Write);

impl Sink<'_> {
    pub fn word(&mut self, word: u64) -> io::Result<()> {
        self.0.write_all(&word.to_le_bytes())
    }

    pub fn words(&mut self, words: &[u64]) -> io::Result<()> {
        words.iter().try_for_each(|&word| self.word(word))
    }

    /// Its length, then its words.
    pub fn list(&mut self, words: &[u64]) -> io::Result<()> {
        self.word(words.len() as u64)?;
        self.words(words)
    }

    pub fn mv(&mut self, mv: Move) -> io::Result<()> {
        self.word(slot(mv) as u64)
    }
}

/// Reads what a [`Sink`] wrote, for a board of `cells`.
pub struct Source<'a> {
    pub reader: &'a mut dyn Read,
    pub cells: usize,
}

pub fn malformed() -> io::Error {
    ErrorKind::InvalidData.into()
}

impl Source<'_> {
    pub fn word(&mut self) -> io::Result<u64> {
        let mut bytes = [0; 8];
        self.reader.read_exact(&mut bytes)?;
        Ok(u64::from_le_bytes(bytes))
    }

    pub fn count(&mut self, most: usize) -> io::Result<usize> {
        usize::try_from(self.word()?).ok().filter(|&count| count <= most).ok_or_else(malformed)
    }

    /// It grows with the words that are really there, whatever length is claimed.
    pub fn list(&mut self) -> io::Result<Vec<u64>> {
        (0..self.word()?).map(|_| self.word()).collect()
    }

    pub fn mv(&mut self) -> io::Result<Move> {
        Ok(self.count(self.cells)?.checked_sub(1).map_or(Move::Pass, |index| Move::Place(Point::new(index))))
    }
}

fn pair(low: f32, high: f32) -> u64 {
    u64::from(high.to_bits()) << 32 | u64::from(low.to_bits())
}

fn read_pair(source: &mut Source<'_>) -> io::Result<[f32; 2]> {
    let word = source.word()?;
    let values = [word as u32, (word >> 32) as u32].map(f32::from_bits);
    if values.iter().all(|value| value.is_finite() && *value >= 0.0) { Ok(values) } else { Err(malformed()) }
}

/// `words` is scratch space.
pub fn write_tree<G: Storable>(node: &Node<G>, sink: &mut Sink<'_>, words: &mut Vec<u64>) -> io::Result<()> {
    sink.mv(node.mv)?;
    let children = node.children().len() as f32;
    sink.words(&[
        pair(node.wins, node.visits),
        pair(node.loss_work, node.win_work),
        pair(node.spent, children),
    ])?;
    let Some(branch) = &node.branch else { return Ok(()) };
    words.clear();
    G::pack_defence(&branch.defence, words);
    sink.list(words)?;
    sink.words(&[branch.credit.into(), branch.twins.len() as u64])?;
    branch.twins.iter().try_for_each(|twin| sink.mv(twin.mv).and_then(|()| sink.mv(twin.like)))?;
    branch.children.iter().try_for_each(|child| write_tree(child, sink, words))
}

/// Keeps branches for as long as there is `room`, in bytes; later ones are folded into leaves.
pub fn read_tree<G: Storable>(
    source: &mut Source<'_>,
    room: &mut usize,
    depth: usize,
) -> io::Result<Node<G>> {
    let mv = source.mv()?;
    let ([wins, visits], [loss_work, win_work]) = (read_pair(source)?, read_pair(source)?);
    let [spent, count] = read_pair(source)?;
    let mut node =
        Node { mv, wins, visits, loss_work, win_work, chance: 0.5, rank: 0.0, spent, branch: None };
    let count = count as usize;
    if count == 0 {
        return Ok(node);
    } else if count > source.cells + 1 || depth > MAX_DEPTH {
        return Err(malformed());
    }
    let defence = G::unpack_defence(&source.list()?).ok_or_else(malformed)?;
    let credit = source.count(u32::MAX as usize)? as u32;
    let twins = (0..source.count(source.cells)?).map(|_| Ok(Twin { mv: source.mv()?, like: source.mv()? }));
    let twins = twins.collect::<io::Result<_>>()?;
    let children = Vec::with_capacity(count);
    let mut branch = Branch { children, twins, defence, credit, ranked: false, shared: Vec::new() };
    let fits = branch.bytes() <= *room;
    *room = room.saturating_sub(branch.bytes());
    for _ in 0..count {
        branch.children.push(read_tree(source, room, depth + 1)?);
    }
    node.branch = fits.then(|| Box::new(branch));
    Ok(node)
}

//! Trees and the table as streams of words, for checkpoints. `docs/long-solves.md` gives the layout.

use std::io::{self, ErrorKind, Read, Write};

use super::node::{Branch, Node, Sibling};
use super::worker::MAX_DEPTH;
use super::{Game, MoveIndex};

/// A game whose unfinished proofs can be stored.
pub trait Storable: Game {
    /// Names the meaning of the keys, packed proofs and packed refutations. Stored files rely on all three.
    const FORMAT: &'static str;

    fn pack_refutations(refutations: &Self::Refutations, words: &mut Vec<u64>);

    /// `None` if `words` are not what [`Storable::pack_refutations`] writes.
    fn unpack_refutations(words: &[u64]) -> Option<Self::Refutations>;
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

    /// Writes the length, then the words.
    pub fn list(&mut self, words: &[u64]) -> io::Result<()> {
        self.word(words.len() as u64)?;
        self.words(words)
    }

    pub fn mv(&mut self, mv: impl MoveIndex) -> io::Result<()> {
        self.word(mv.index() as u64)
    }
}

/// Reads what a [`Sink`] wrote.
pub struct Source<'a> {
    pub reader: &'a mut dyn Read,
    /// No move has a higher index.
    pub highest_move: usize,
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

    /// Allocates as it reads, so a false length in the file cannot exhaust memory.
    pub fn list(&mut self) -> io::Result<Vec<u64>> {
        (0..self.word()?).map(|_| self.word()).collect()
    }

    pub fn mv<M: MoveIndex>(&mut self) -> io::Result<M> {
        self.count(self.highest_move).map(M::from_index)
    }
}

#[inline]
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
    G::pack_refutations(&branch.refutations, words);
    sink.list(words)?;
    sink.words(&[branch.credit.into(), branch.siblings.len() as u64])?;
    for sibling in &branch.siblings {
        sink.mv(sibling.mv)?;
        sink.mv(sibling.searched)?;
    }
    branch.children.iter().try_for_each(|child| write_tree(child, sink, words))
}

/// Keeps branches for as long as there is `room`, in bytes; later ones become leaves.
pub fn read_tree<G: Storable>(
    source: &mut Source<'_>,
    room: &mut usize,
    depth: usize,
) -> io::Result<Node<G>> {
    let mv = source.mv()?;
    let ([wins, visits], [loss_work, win_work]) = (read_pair(source)?, read_pair(source)?);
    let [spent, count] = read_pair(source)?;
    let mut node =
        Node { mv, wins, visits, loss_work, win_work, win_rate: 0.5, rank: 0.0, spent, branch: None };
    let count = count as usize;
    if count == 0 {
        return Ok(node);
    } else if count > source.highest_move + 1 || depth > MAX_DEPTH {
        return Err(malformed());
    }
    let refutations = G::unpack_refutations(&source.list()?).ok_or_else(malformed)?;
    let credit = source.count(u32::MAX as usize)? as u32;
    let siblings = (0..source.count(source.highest_move)?)
        .map(|_| Ok(Sibling { mv: source.mv()?, searched: source.mv()? }));
    let siblings = siblings.collect::<io::Result<_>>()?;
    let children = Vec::with_capacity(count);
    let mut branch = Branch { children, siblings, refutations, credit, ranked: false, order_data: None };
    let fits = branch.bytes() <= *room;
    *room = room.saturating_sub(branch.bytes());
    for _ in 0..count {
        branch.children.push(read_tree(source, room, depth + 1)?);
    }
    node.branch = fits.then(|| Box::new(branch));
    Ok(node)
}

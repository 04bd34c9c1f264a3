//! Why a certificate is refused.

use std::{fmt, io};

pub type Checked<T> = Result<T, Fault>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("it is not a certificate of ews")]
    NotACertificate,
    #[error("it has format version {0}, and this ews reads versions up to {version}", version = super::VERSION)]
    Version(u8),
    #[error("it is damaged or cut short")]
    Damaged,
    #[error("it cannot be read: {0}")]
    Unreadable(io::ErrorKind),
    #[error("it goes on after the end of the proof")]
    Surplus,
    #[error("{0} is out of range")]
    Range(&'static str),
    #[error("its position cannot stand on a board")]
    Position,
    #[error("its history does not end with the passes that it states")]
    Passes,
    #[error("it keeps more subproofs than fit the memory allowed")]
    Memory,
    #[error("it refers to a subproof that has not been proved")]
    Unproved,

    #[error("the move is on a stone")]
    Occupied,
    #[error("the move is suicide")]
    Suicide,
    #[error("the move is banned by superko")]
    Repetition,
    #[error("the game ends with too low a score")]
    Score,
    #[error("this defence is not answered")]
    Unanswered,
    #[error("this defence is listed twice")]
    Twice,
    #[error("the subproof is for another position")]
    OtherPosition,
    #[error("an earlier board might ban a move of the subproof")]
    Spoiled,
    #[error("the subproof counts on a ban that does not hold here")]
    MissingBan,
    #[error("the subproof counts on its history, and so cannot be kept")]
    NotGeneral,
    #[error("a link is not two free liberties of both the chain and its block")]
    Link,
    #[error("a region is not won")]
    Region,
    #[error("the chain keeps too few liberties")]
    Liberties,
    #[error("a shared point is not a free liberty of the chain, or free beside one")]
    Share,
    #[error("too few points are safe")]
    Unsafe,
    #[error("a claim is malformed")]
    Claim,

    #[error("two carriers in a row overlap")]
    Overlap,
    #[error("the ends are not joined")]
    NotJoined,
    #[error("the answers join different ends")]
    OtherEnds,
    #[error("a cell is not dead")]
    NotDead,
    #[error("the chain does not cut one end from the other")]
    NoCut,
    #[error("what is proved does not win this position")]
    NoWin,
}

/// A fault, and where in the game it lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub fault: Fault,
    /// The moves from the certified position to the fault; `None` if it comes before any strategy.
    pub line: Option<String>,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line.as_deref() {
            None => write!(f, "{}", self.fault),
            Some("") => write!(f, "before any move: {}", self.fault),
            Some(line) => write!(f, "after {line}: {}", self.fault),
        }
    }
}

impl std::error::Error for Refusal {}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
        match error.kind() {
            InvalidData | InvalidInput | UnexpectedEof => Fault::Damaged,
            kind => Fault::Unreadable(kind),
        }
    }
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Self { fault, line: None }
    }
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        Fault::from(error).into()
    }
}

/// Fails with `fault` unless `condition` holds.
#[inline]
pub fn require(condition: bool, fault: Fault) -> Checked<()> {
    if condition { Ok(()) } else { Err(fault) }
}

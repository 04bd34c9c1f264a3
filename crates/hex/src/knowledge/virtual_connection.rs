//! One connection from a group, as H-search takes it from a template and lists it for a certificate.

use ews_grid::{Point, PointSet};

use super::graph::Graph;
use super::lemmas::Match;
use super::templates::EdgeConnection;

/// The far end of a connection from a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Cell(Point),
    Group(u16),
}

/// A virtual connection from a group: semi if it has a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VirtualConnection<const N: usize> {
    pub from: u16,
    pub to: End,
    pub key: Option<Point>,
    pub carrier: PointSet<N>,
}

impl<const N: usize> VirtualConnection<N> {
    /// Its other end, if `end` is one.
    pub fn beyond(&self, end: End) -> Option<End> {
        let from = End::Group(self.from);
        if end == from { Some(self.to) } else { (end == self.to).then_some(from) }
    }
}

impl<const N: usize> Match<N, EdgeConnection<N>> {
    /// The connection that a template makes on a board, unless its chain is on its edge already.
    #[inline(always)]
    pub fn as_find(&self, graph: &Graph<N>) -> Option<VirtualConnection<N>> {
        let Match { key, carrier, claim: EdgeConnection { chain, edge: from } } = *self;
        if let Some(cell) = key.filter(|&cell| chain.contains(cell)) {
            let carrier = carrier - PointSet::of(cell);
            return Some(VirtualConnection { from, to: End::Cell(cell), key: None, carrier });
        }
        let group = graph.groups.iter().position(|group| group.intersects(chain))? as u16;
        (group != from).then_some(VirtualConnection { from, to: End::Group(group), key, carrier })
    }
}

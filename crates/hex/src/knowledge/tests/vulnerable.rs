//! The two guards on dropping vulnerable moves.

use ews_grid::{ByColor, Color, Point, Size};

use super::{Set, Stones, boards};
use crate::HexGrid;
use crate::knowledge::inferior::prune;
use crate::knowledge::{Graph, Inferiority, Patterns};

/// The candidates that stay, and each vulnerable one with the carrier of its reply.
fn pruned(size: Size, stones: Stones, mover: Color, candidates: Set) -> (Set, Vec<(Point, Set)>) {
    let (grid, mut vulnerable) = (HexGrid::new(size), Vec::new());
    let graphs = ByColor::from_fn(|color| {
        let mut graph = Graph::new(&grid);
        graph.build(&grid, grid.edges(color), stones[color], grid.empty(stones));
        graph
    });
    let kept = prune(&Patterns::new(size), &graphs, stones, mover, candidates, |cell, inferiority| {
        if let Inferiority::Vulnerable { carrier, .. } = inferiority {
            vulnerable.push((cell, carrier));
        }
    });
    (kept, vulnerable)
}

/// All vulnerable moves are pruned at once, so each must stay dead whoever gets the other cells. One that is
/// dead only beside the mover's own captures does not.
#[test]
fn the_reply_and_its_carrier_leave_the_stone_dead_in_every_completion() {
    let mut with_captures = 0;
    for (size, stones) in boards(600, 12) {
        let grid = HexGrid::new(size);
        let empty = grid.empty(stones);
        for mover in Color::BOTH {
            for (cell, carrier) in pruned(size, stones, mover, empty).1 {
                let mut completions = vec![stones[mover]];
                for other in empty - carrier - Set::of(cell) {
                    completions = completions.iter().flat_map(|&own| [own, own | Set::of(other)]).collect();
                }
                let is_dead = |&own: &Set| grid.joins(mover, own) == grid.joins(mover, own | Set::of(cell));
                assert!(completions.iter().all(is_dead), "{size} {stones:?} {mover} {cell:?} {carrier:?}");
                with_captures += usize::from(carrier.has_several());
            }
        }
    }
    assert!(with_captures > 100, "{with_captures}");
}

#[test]
fn the_last_move_goes_only_if_another_is_known_to_lose() {
    // Black's b1 is joined to the bottom by a2 or b2, so each is the reply to the other.
    let [a1, b1, a2, b2] = [0, 1, 2, 3].map(|index| Set::of(Point::new(index)));
    let kept =
        |candidates| pruned(Size::new(2, 2).unwrap(), ByColor::new(b1, a1), Color::White, candidates).0;
    assert_eq!(kept(a2 | b2).len(), 1);
    assert!(kept(a2).is_empty() && kept(b2).is_empty());
}

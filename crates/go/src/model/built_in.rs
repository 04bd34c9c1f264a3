//! The nets that are built in, one for each class of boards, and how each was trained.

use ews_grid::Size;
use once_cell::sync::OnceCell;

use super::net::Net;

/// Boards that share a net.
pub struct Class {
    /// The name of its file in `weights/`.
    pub name: &'static str,
    /// The longer side, the shorter side, and the share of the games in training.
    pub boards: &'static [(usize, usize, usize)],
    /// The class whose weights training starts from, and for how many batches it goes on.
    pub parent: Option<&'static str>,
    pub batches: usize,
    bytes: &'static [u8],
}

/// Each comes after its parent. The shares and the lengths were chosen by judgement.
pub const CLASSES: [Class; 4] = [
    Class {
        name: "25",
        boards: &[(5, 5, 12), (6, 4, 3), (7, 3, 1)],
        parent: None,
        batches: 90_000,
        bytes: include_bytes!("weights/25.bin"),
    },
    Class {
        name: "20",
        boards: &[
            (4, 4, 24),
            (5, 4, 16),
            (6, 3, 6),
            (5, 3, 6),
            (4, 3, 6),
            (3, 3, 4),
            (7, 2, 3),
            (6, 2, 3),
            (5, 2, 2),
            (4, 2, 2),
            (3, 2, 1),
            (2, 2, 1),
            (7, 1, 1),
            (6, 1, 1),
            (5, 1, 1),
            (4, 1, 1),
        ],
        parent: Some("25"),
        batches: 30_000,
        bytes: include_bytes!("weights/20.bin"),
    },
    Class {
        name: "30",
        boards: &[(6, 5, 1), (7, 4, 1)],
        parent: Some("25"),
        batches: 50_000,
        bytes: include_bytes!("weights/30.bin"),
    },
    Class {
        name: "49",
        boards: &[(6, 6, 10), (7, 7, 3), (7, 5, 2), (7, 6, 1)],
        parent: Some("30"),
        batches: 40_000,
        bytes: include_bytes!("weights/49.bin"),
    },
];

/// The net for boards of this size, if they are in a class.
pub fn net(size: Size) -> Option<&'static Net> {
    static NETS: [OnceCell<Net>; CLASSES.len()] = [const { OnceCell::new() }; CLASSES.len()];
    let sides = (size.columns().max(size.rows()), size.columns().min(size.rows()));
    let index = CLASSES
        .iter()
        .position(|class| class.boards.iter().any(|&(long, short, _)| (long, short) == sides))?;
    Some(
        NETS[index]
            .get_or_init(|| Net::from_bytes(CLASSES[index].bytes).expect("the built-in weights fit the net")),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_board_up_to_7x7_has_a_net_but_for_the_shortest_lines() {
        for (columns, rows) in (1..=8).flat_map(|columns| (1..=8).map(move |rows| (columns, rows))) {
            let is_served = columns * rows > 3 && columns.max(rows) <= 7;
            assert_eq!(net(Size::new(columns, rows).unwrap()).is_some(), is_served, "{columns}x{rows}");
        }
        assert!(CLASSES.iter().map(|class| class.bytes.len()).sum::<usize>() <= 2_000_000);
    }

    #[test]
    fn a_file_reads_back_and_a_damaged_one_is_refused() {
        let bytes = CLASSES[0].bytes;
        assert!(Net::from_bytes(bytes).unwrap().into_bytes() == bytes);
        assert!(Net::from_bytes(&bytes[..bytes.len() - 2]).is_none());
        assert!(Net::from_bytes(&[b"ews-go\x02", &bytes[7..]].concat()).is_none());
    }
}

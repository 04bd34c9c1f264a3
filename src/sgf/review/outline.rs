//! Where the nodes and variations of a game lie in its text.

use std::ops::Range;

use crate::sgf::syntax::{self, Property, Token};

pub struct Node<'a> {
    /// From its `;` to whatever follows it.
    pub span: Range<usize>,
    /// Each from its name to whatever follows it.
    pub properties: Vec<(Property<'a>, Range<usize>)>,
    /// The innermost variation that it is in.
    pub variation: usize,
}

impl<'a> Node<'a> {
    pub fn find(&self, names: &[&str]) -> Option<&Property<'a>> {
        self.properties.iter().map(|(property, _)| property).find(|it| names.contains(&&*it.name()))
    }
}

#[derive(Default)]
pub struct Variation {
    /// The offsets of its brackets, and of what follows each.
    pub open: Range<usize>,
    pub close: Range<usize>,
    pub parent: usize,
    pub children: Vec<usize>,
    /// The indices of its nodes, and of those of the variations in it.
    pub nodes: Range<usize>,
}

/// The nodes and variations in the order of the text. The first variation is the game.
pub struct Outline<'a> {
    pub nodes: Vec<Node<'a>>,
    pub variations: Vec<Variation>,
    /// How many of the nodes are on the main line.
    pub main_line: usize,
}

impl<'a> Outline<'a> {
    /// Of the game at `start`, which must parse.
    pub fn new(text: &'a str, start: usize) -> Self {
        let (mut nodes, mut variations) = (Vec::<Node>::new(), vec![Variation::default()]);
        let (mut current, mut is_in_node, mut main_line) = (0, false, None);
        let mut tokens = syntax::tokens(text, start).peekable();
        while let Some((offset, token)) = tokens.next() {
            let span = offset..tokens.peek().map_or(offset + 1, |&(next, _)| next);
            // Sina leaves out a `;`.
            if matches!((token, is_in_node), (Token::Node, _) | (Token::Property(_), false)) {
                nodes.push(Node { span: span.clone(), properties: Vec::new(), variation: current });
            }
            is_in_node = matches!(token, Token::Node | Token::Property(_));
            match token {
                Token::Node => {}
                Token::Property(property) => {
                    let node = nodes.last_mut().expect("a node has been started");
                    node.span.end = span.end;
                    node.properties.push((property, span));
                }
                Token::Open => {
                    let (index, nodes) = (variations.len(), nodes.len()..nodes.len());
                    variations.push(Variation { open: span, parent: current, nodes, ..Variation::default() });
                    variations[current].children.push(index);
                    current = index;
                }
                Token::Close => {
                    main_line.get_or_insert(nodes.len());
                    (variations[current].close, variations[current].nodes.end) = (span, nodes.len());
                    if current == 0 {
                        break;
                    }
                    current = variations[current].parent;
                }
            }
        }
        Self { main_line: main_line.unwrap_or(0), nodes, variations }
    }
}

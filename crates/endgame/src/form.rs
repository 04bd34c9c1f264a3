//! Scoring games in reduced canonical form.
//!
//! Passing is free, so nobody is ever harmed by having the move (Milnor's games), and infinitesimals do not count. A
//! game is then a number, or else it is hot: Black gets more by moving first than by moving second. In a hot game
//! some move is as good as a pass, so forms need no passes. All scores are Black's.

use std::rc::Rc;

use ews_grid::{ByColor, Color};
use rustc_hash::FxHashMap;

use Color::{Black, White};

/// An interned game whose stop is 0 if White moves first.
pub type Shape = u32;

/// A game: a shape, and points on top of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Form {
    pub shape: Shape,
    pub offset: i32,
}

impl Form {
    pub const fn number(offset: i32) -> Self {
        Self { shape: 0, offset }
    }

    pub fn is_hot(self) -> bool {
        self.shape != 0
    }

    pub fn plus(self, points: i32) -> Self {
        Self { offset: self.offset + points, ..self }
    }
}

/// `points` for `color` as Black's, or the reverse.
#[inline]
pub fn signed(color: Color, points: i32) -> i32 {
    if color == Black { points } else { -points }
}

type Options = ByColor<Rc<[Form]>>;

/// Every shape so far, with the sums and comparisons that are known of them.
pub struct Forms {
    /// Each shape's options, and its stop if Black moves first.
    shapes: Vec<(Options, i32)>,
    interned: FxHashMap<Options, Shape>,
    sums: FxHashMap<(Shape, Shape), Form>,
    negatives: FxHashMap<Shape, Form>,
    comparisons: FxHashMap<(Shape, Shape, i32), bool>,
}

impl Default for Forms {
    fn default() -> Self {
        let (interned, sums, negatives, comparisons) = Default::default();
        Self { shapes: vec![(Options::default(), 0)], interned, sums, negatives, comparisons }
    }
}

impl Forms {
    /// The score with best play if `first` moves first.
    #[inline]
    pub fn stop(&self, form: Form, first: Color) -> i32 {
        form.offset + if first == Black { self.shapes[form.shape as usize].1 } else { 0 }
    }

    /// What `color` can move to.
    pub fn options(&self, form: Form, color: Color) -> impl Iterator<Item = Form> + use<> {
        let options = Rc::clone(&self.shapes[form.shape as usize].0[color]);
        (0..options.len()).map(move |index| options[index].plus(form.offset))
    }

    /// Roughly the memory in use.
    pub fn bytes(&self) -> usize {
        200 * self.shapes.len() + 40 * (self.sums.len() + self.comparisons.len())
    }

    /// Whether `game` is as good for Black as `other` in every sum: Black, moving second, gets 0 or more in their
    /// difference.
    pub fn is_at_least(&mut self, game: Form, other: Form) -> bool {
        if self.stop(game, White) >= self.stop(other, Black) {
            return true;
        }
        if Color::BOTH.into_iter().any(|first| self.stop(game, first) < self.stop(other, first)) {
            return false;
        }
        let key = (game.shape, other.shape, game.offset - other.offset);
        if let Some(&known) = self.comparisons.get(&key) {
            return known;
        }
        let holds = self.options(game, White).all(|reply| !self.is_at_least(other, reply.plus(1)))
            && self.options(other, Black).all(|reply| !self.is_at_least(reply, game.plus(1)));
        self.comparisons.insert(key, holds);
        holds
    }

    fn is_as_good(&mut self, color: Color, game: Form, other: Form) -> bool {
        if color == Black { self.is_at_least(game, other) } else { self.is_at_least(other, game) }
    }

    /// The game with these options, of which each side has some. `None` if moving first would do harm.
    pub fn game(&mut self, mut options: ByColor<Vec<Form>>) -> Option<Form> {
        let black = options[Black].iter().map(|&option| self.stop(option, White)).max()?;
        let white = options[White].iter().map(|&option| self.stop(option, Black)).min()?;
        if black <= white {
            return (black == white).then_some(Form::number(black));
        }
        for color in Color::BOTH {
            options[color] = self.undominated(color, &options[color]);
        }
        let whole = self.intern(&options, black, white);
        for color in Color::BOTH {
            let (mut kept, pending) = (Vec::new(), &mut options[color]);
            while let Some(option) = pending.pop() {
                // A move is reversible if some reply leaves the opponent no worse off than before it.
                match self.options(option, !color).find(|&reply| self.is_as_good(!color, reply, whole)) {
                    Some(reply) => pending.extend(self.options(reply, color)),
                    None => kept.push(option),
                }
            }
            options[color] = self.undominated(color, &kept);
        }
        Some(self.intern(&options, black, white))
    }

    fn undominated(&mut self, color: Color, options: &[Form]) -> Vec<Form> {
        let mut kept = Vec::new();
        for &option in options {
            if !kept.iter().any(|&other| self.is_as_good(color, other, option)) {
                kept.retain(|&other| !self.is_as_good(color, option, other));
                kept.push(option);
            }
        }
        kept.sort_by_key(|&option| (signed(!color, self.stop(option, !color)), option));
        kept
    }

    fn intern(&mut self, options: &ByColor<Vec<Form>>, black: i32, white: i32) -> Form {
        let options = Options::from_fn(|color| options[color].iter().map(|it| it.plus(-white)).collect());
        let shape = *self.interned.entry(options).or_insert_with_key(|options| {
            self.shapes.push((options.clone(), black - white));
            self.shapes.len() as Shape - 1
        });
        Form { shape, offset: white }
    }

    /// The game in which Black's move scores `black`, and White's the smaller `white`.
    pub fn switch(&mut self, black: i32, white: i32) -> Form {
        self.intern(&ByColor::new(vec![Form::number(black)], vec![Form::number(white)]), black, white)
    }

    /// Both games side by side.
    pub fn add(&mut self, one: Form, other: Form) -> Form {
        let (key, offset) =
            ((one.shape.min(other.shape), one.shape.max(other.shape)), one.offset + other.offset);
        if key.0 == 0 {
            return Form { shape: key.1, offset };
        }
        if let Some(sum) = self.sums.get(&key) {
            return sum.plus(offset);
        }
        let [one, other] = [key.0, key.1].map(|shape| Form { shape, offset: 0 });
        let options = ByColor::from_fn(|color| {
            let in_one = self.options(one, color).map(|option| (option, other));
            let in_other = self.options(other, color).map(|option| (one, option));
            in_one.chain(in_other).map(|(one, other)| self.add(one, other)).collect()
        });
        let sum = self.game(options).expect("a move does no harm in a sum if it does none in the parts");
        self.sums.insert(key, sum);
        sum.plus(offset)
    }

    /// The game with the colours exchanged.
    pub fn negative(&mut self, form: Form) -> Form {
        if !form.is_hot() {
            return Form::number(-form.offset);
        }
        if let Some(negative) = self.negatives.get(&form.shape) {
            return negative.plus(-form.offset);
        }
        let shape = Form { offset: 0, ..form };
        let options =
            ByColor::from_fn(|color| self.options(shape, !color).map(|it| self.negative(it)).collect());
        let negative = self.game(options).expect("the negative of a hot game is hot");
        self.negatives.insert(form.shape, negative);
        negative.plus(-form.offset)
    }
}

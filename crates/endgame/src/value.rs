//! Splits regions into independent parts, and finds their forms.
//!
//! A form is guessed from each side's best move, and then verified by a search of the region against the guess's
//! negative. Only a move that beats the guess needs a form of its own, so most of a region's tree is never valued.

use std::cmp::Reverse;

use ews_grid::{ByColor, Color, Point, PointSet};

use crate::Halt;
use crate::form::{Form, signed};
use crate::order::knob;
use crate::region::Region;
use crate::search::Search;
use crate::sum::Sum;

/// More dame than this make no difference to a ko, beyond their parity.
const MOST_DAME: u8 = 3;

impl<const N: usize> Search<'_, '_, N> {
    /// The sum after a stone, with the parts that it splits off turned into forms. `None` for suicide.
    pub fn after_stone(&mut self, sum: &Sum<N>, mover: Color, point: Point) -> Result<Option<Sum<N>>, Halt> {
        let grid = &self.memory.terrain.grid;
        let Some(played) = sum.raw.play(grid, mover, point) else { return Ok(None) };
        let changed = sum.raw.part(grid, PointSet::of(point));
        let mut next = Sum { raw: played.region, passed: false, ..*sum };
        next.set_ko(played.ko);
        next.forms[1].offset += played.points;
        let is_alone = changed == sum.raw.open;
        self.split(
            &mut next,
            changed,
            if is_alone { knob(14, 0.0) } else { knob(15, 4.0) } as usize,
            knob(16, 4.0) as usize,
        )?;
        Ok(Some(next))
    }

    /// Replaces the raw parts within `changed` by forms. A new form is worked out for the largest part only if it has
    /// at most `largest` empty points, and for the others at most `others`.
    pub fn split(
        &mut self,
        sum: &mut Sum<N>,
        changed: PointSet<N>,
        largest: usize,
        others: usize,
    ) -> Result<(), Halt> {
        let (mut rest, mut waiting) = (changed & sum.raw.open, None::<Region<N>>);
        while !rest.is_empty() {
            let part = sum.raw.within(sum.raw.part(&self.memory.terrain.grid, rest.lowest()));
            rest -= part.open;
            if sum.ko.is_some_and(|ko| part.open.contains(ko)) {
                continue;
            }
            if let Some(owner) = part.owner(&self.memory.terrain) {
                self.replace(sum, &part, Form::number(signed(owner, part.open.len() as i32)));
            } else if part.open == part.contested() {
                sum.raw = sum.raw.within(sum.raw.open - part.open);
                let most = if self.is_whole { MOST_DAME } else { 1 };
                sum.dame = if sum.dame < most { sum.dame + 1 } else { sum.dame - 1 };
            } else if let Some(other) = waiting.replace(part) {
                let mut pair = [other, part];
                pair.sort_by_key(|it| Reverse(it.empty().len()));
                waiting = Some(pair[0]);
                self.try_to_replace(sum, &pair[1], others)?;
            }
        }
        waiting.map_or(Ok(()), |part| self.try_to_replace(sum, &part, largest))
    }

    fn try_to_replace(&mut self, sum: &mut Sum<N>, part: &Region<N>, most_empty: usize) -> Result<(), Halt> {
        let form = match self.memory.values.get(&part.key()) {
            Some(&known) => known,
            None if part.empty().len() + part.open.len() / 4 <= most_empty => self.value(part)?,
            None => None,
        };
        form.into_iter().for_each(|form| self.replace(sum, part, form));
        Ok(())
    }

    fn replace(&mut self, sum: &mut Sum<N>, part: &Region<N>, form: Form) {
        sum.raw = sum.raw.within(sum.raw.open - part.open);
        sum.forms[1] = self.memory.forms.add(sum.forms[1], form);
    }

    /// Whether either side could take a ko.
    pub fn has_ko(&self, region: &Region<N>) -> bool {
        let grid = &self.memory.terrain.grid;
        Color::BOTH.into_iter().any(|color| {
            let stones = region.stones[!color];
            let mouths = region.empty() - region.anchored[color] - grid.adjacent(region.open - stones);
            (mouths & grid.adjacent(stones - grid.adjacent(stones)))
                .iter()
                .any(|point| region.play(grid, color, point).is_some_and(|played| played.ko.is_some()))
        })
    }

    /// The form of one part. It has none if good play there takes a ko.
    pub fn value(&mut self, part: &Region<N>) -> Result<Option<Form>, Halt> {
        let key = part.key();
        // Captures can lead back to this part, which then stays raw.
        self.memory.values.insert(key, None);
        let outer = (std::mem::take(&mut self.line), std::mem::replace(&mut self.is_whole, false));
        let form = self.guess_and_verify(part);
        (self.line, self.is_whole) = outer;
        match form {
            Ok(form) => self.memory.values.insert(key, form),
            Err(_) => self.memory.values.remove(&key),
        };
        form
    }

    /// # Soundness
    /// The guess has some of the part's options. It equals the part once neither side, moving first, gains anything in
    /// their difference.
    fn guess_and_verify(&mut self, part: &Region<N>) -> Result<Option<Form>, Halt> {
        let alone = Sum::of(*part, Form::number(0));
        let mut stops = ByColor::new(0, 0);
        let mut guess = part.score(&self.memory.terrain.grid);
        for color in Color::BOTH {
            let mut bounds = alone.bounds(&self.memory.forms, color);
            self.narrow(&alone, color, signed(color, guess), &mut bounds)?;
            (stops[color], guess) = (bounds.0, signed(color, bounds.0));
        }
        if stops[Color::Black] <= -stops[Color::White] {
            return Ok((stops[Color::Black] == -stops[Color::White]).then_some(Form::number(guess)));
        }
        let mut options = ByColor::<Vec<Form>>::default();
        for color in Color::BOTH {
            let Some(point) = self.stone_reaching(&alone, color, stops[color])? else { return Ok(None) };
            let Some(option) = self.option(part, color, point)? else { return Ok(None) };
            options[color].push(option);
        }
        'guess: loop {
            let Some(form) = self.memory.forms.game(options.clone()) else { return Ok(None) };
            let difference = Sum::of(*part, self.memory.forms.negative(form));
            for color in Color::BOTH {
                let Some(point) = self.stone_reaching(&difference, color, 1)? else { continue };
                match self.option(part, color, point)? {
                    Some(option) if !options[color].contains(&option) => options[color].push(option),
                    _ => return Ok(None),
                }
                continue 'guess;
            }
            return Ok(Some(form));
        }
    }

    /// A stone with which `color` reaches `target`.
    fn stone_reaching(&mut self, sum: &Sum<N>, color: Color, target: i32) -> Result<Option<Point>, Halt> {
        Ok(self.decide(sum, color, target)?.1)
    }

    /// The form of `part` after a stone.
    fn option(&mut self, part: &Region<N>, color: Color, point: Point) -> Result<Option<Form>, Halt> {
        let Some(played) = part.play(&self.memory.terrain.grid, color, point) else { return Ok(None) };
        let mut sum = Sum { ko: played.ko, ..Sum::of(played.region, Form::number(0)) };
        self.split(&mut sum, part.open, usize::MAX, usize::MAX)?;
        let dame = if sum.dame % 2 == 1 { self.memory.forms.switch(1, -1) } else { Form::number(0) };
        Ok(sum.raw.open.is_empty().then(|| self.memory.forms.add(sum.forms[1], dame).plus(played.points)))
    }
}

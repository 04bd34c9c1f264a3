//! Splits regions into independent parts, and finds their forms.
//!
//! A form is guessed from each side's best move, and then verified by a search of the region against the guess's
//! negative. Only a move that beats the guess needs a form of its own, so most of a region's tree is never valued.

use std::cmp::Reverse;

use ews_grid::{ByColor, Color, Point, PointSet};

use crate::form::{Form, signed};
use crate::region::{Region, Terrain};
use crate::search::Search;
use crate::sum::Sum;
use crate::table::mix;
use crate::{Bounds, Halt};

/// More dame than this make no difference to a ko, beyond their parity.
const MOST_DAME: u8 = 3;

/// The sizes up to which parts are worth valuing: empty points, and a quarter of all points. A form costs several
/// searches, so the largest part gains little by having one. They were chosen for the fewest nodes.
#[derive(Clone, Copy)]
pub struct Reach {
    largest: usize,
    others: usize,
}

pub const AT_ROOT: Reach = Reach { largest: 5, others: 24 };
/// After a stone, if there is no other raw region, and if there is.
const IN_ONE_REGION: Reach = Reach { largest: 0, others: 6 };
const AMONG_REGIONS: Reach = Reach { largest: 4, others: 6 };

impl<const N: usize> Search<'_, '_, N> {
    /// The sum after a stone, with the parts that it splits off turned into forms. `None` for suicide. It is played in
    /// the part `changed`.
    pub fn after_stone(
        &mut self,
        sum: &Sum<N>,
        changed: PointSet<N>,
        mover: Color,
        point: Point,
    ) -> Result<Option<Sum<N>>, Halt> {
        let grid = &self.memory.terrain.grid;
        let Some(played) = sum.raw.play(grid, mover, point) else { return Ok(None) };
        let mut next = Sum { raw: played.region, passed: false, ..*sum };
        next.set_ko(played.ko);
        next.forms[1].offset += played.points;
        self.split(&mut next, changed, if changed == sum.raw.open { IN_ONE_REGION } else { AMONG_REGIONS })?;
        Ok(Some(next))
    }

    /// Replaces the raw parts within `changed` by forms, where those are known or within `reach`.
    pub fn split(&mut self, sum: &mut Sum<N>, changed: PointSet<N>, reach: Reach) -> Result<(), Halt> {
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
                self.try_to_replace(sum, &pair[1], reach.others)?;
            }
        }
        waiting.map_or(Ok(()), |part| self.try_to_replace(sum, &part, reach.largest))
    }

    fn try_to_replace(&mut self, sum: &mut Sum<N>, part: &Region<N>, most: usize) -> Result<(), Halt> {
        let form = match self.memory.values.get(&self.key_of(part)) {
            Some(&known) => known,
            None if part.empty().len() + part.open.len() / 4 <= most => self.value(part)?,
            None => None,
        };
        form.into_iter().for_each(|form| self.replace(sum, part, form));
        Ok(())
    }

    /// Stands for a part with all the assumptions that its form depends on.
    fn key_of(&self, part: &Region<N>) -> u64 {
        let Terrain { guarded, threats, .. } = &self.memory.terrain;
        let key = mix(part.key(), [(threats.size as u64) << 8 | u64::from(threats.surplus as u8)]);
        Color::BOTH.into_iter().fold(key, |key, color| mix(key, (guarded[color] & part.open).words()))
    }

    fn replace(&mut self, sum: &mut Sum<N>, part: &Region<N>, form: Form) {
        sum.raw = sum.raw.within(sum.raw.open - part.open);
        sum.forms[1] = self.memory.forms.add(sum.forms[1], form);
    }

    /// The form of one part. It has none if good play there takes a ko.
    pub fn value(&mut self, part: &Region<N>) -> Result<Option<Form>, Halt> {
        let key = self.key_of(part);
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
        let (threats, has_spare_dame) =
            (self.memory.terrain.threats.surplus, self.memory.terrain.by_territory);
        let alone = Sum { threats, has_spare_dame, ..Sum::of(*part, Form::number(0)) };
        let stops = self.stops(&alone, part.score(&self.memory.terrain.grid))?;
        if threats != 0 && self.stops(&Sum { threats: 0, ..alone }, stops[Color::Black])? != stops {
            return Ok(None);
        }
        if stops[Color::Black] <= stops[Color::White] {
            return Ok(
                (stops[Color::Black] == stops[Color::White]).then_some(Form::number(stops[Color::Black]))
            );
        }
        let mut options = ByColor::<Vec<Form>>::default();
        for color in Color::BOTH {
            let Some(point) = self.stone_reaching(&alone, color, signed(color, stops[color]))? else {
                return Ok(None);
            };
            let Some(option) = self.option(part, color, point)? else { return Ok(None) };
            options[color].push(option);
        }
        'guess: loop {
            let Some(form) = self.memory.forms.game(options.clone()) else { return Ok(None) };
            let difference = Sum { forms: [self.memory.forms.negative(form), Form::number(0)], ..alone };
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

    /// Black's score, by the side that moves first.
    fn stops(&mut self, sum: &Sum<N>, mut guess: i32) -> Result<ByColor<i32>, Halt> {
        let mut stops = ByColor::default();
        for color in Color::BOTH {
            let (low, high) = sum.bounds(&self.memory.forms, color);
            let mut bounds = Bounds { low, high };
            self.narrow(sum, color, signed(color, guess), &mut bounds)?;
            guess = signed(color, bounds.low);
            stops[color] = guess;
        }
        Ok(stops)
    }

    /// A stone with which `color` reaches `target`.
    fn stone_reaching(&mut self, sum: &Sum<N>, color: Color, target: i32) -> Result<Option<Point>, Halt> {
        Ok(self.decide(sum, color, target)?.1)
    }

    /// The form of `part` after a stone.
    fn option(&mut self, part: &Region<N>, color: Color, point: Point) -> Result<Option<Form>, Halt> {
        let Some(played) = part.play(&self.memory.terrain.grid, color, point) else { return Ok(None) };
        let mut sum = Sum { ko: played.ko, ..Sum::of(played.region, Form::number(0)) };
        self.split(&mut sum, part.open, Reach { largest: usize::MAX, others: usize::MAX })?;
        let dame = if sum.dame % 2 == 1 { self.memory.forms.switch(1, -1) } else { Form::number(0) };
        Ok(sum.raw.open.is_empty().then(|| self.memory.forms.add(sum.forms[1], dame).plus(played.points)))
    }
}

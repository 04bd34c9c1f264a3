//! The game clock, kept by the engine itself since some controllers never send `time_left`.

use std::time::Duration;

use crate::grid::{ByColor, Color};

/// Charged for each move on top of what we measure: the controller's clock also runs while the command and
/// its reply are on their way.
const LAG: Duration = Duration::from_millis(30);
/// Always kept in hand, so that a stall this long on the last move of a period does not lose on time.
const RESERVE: Duration = Duration::from_millis(400);
/// A search gets at least this, to find some move.
pub const SHORTEST_SEARCH: Duration = Duration::from_millis(1);
/// The factor by which the worst overrun decays each move, so that a stall is remembered for some tens of moves.
const OVERRUN_DECAY: f64 = 0.95;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overtime {
    /// Sudden death.
    None,
    /// So many stones in each period.
    Canadian { period: Duration, stones: u32 },
    /// One stone in each period; running over costs a period.
    Byoyomi { period: Duration },
    /// Each move adds `increment` to the main time, up to `cap`. No move may take more than `longest_move`.
    Fischer { increment: Duration, cap: Duration, longest_move: Duration },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeControl {
    pub main: Duration,
    pub overtime: Overtime,
}

impl TimeControl {
    /// The time and stones of a fresh period. We never plan to use up a byo-yomi period, so their number
    /// does not matter.
    fn period(self) -> Option<(Duration, u32)> {
        match self.overtime {
            Overtime::None | Overtime::Fischer { .. } => None,
            Overtime::Canadian { period, stones } => Some((period, stones.max(1))),
            Overtime::Byoyomi { period } => Some((period, 1)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Remaining {
    Main(Duration),
    Period(Duration, u32),
}

#[derive(Clone, Debug, Default)]
pub struct Clock {
    control: Option<TimeControl>,
    remaining: ByColor<Option<Remaining>>,
    /// By how much searches have lately run past their budgets, which on a loaded machine is a lot.
    overrun: Duration,
}

impl Clock {
    pub fn control(&self) -> Option<TimeControl> {
        self.control
    }

    /// Starts both clocks afresh. `None`, like a control with no time at all, is no clock.
    pub fn set_control(&mut self, control: Option<TimeControl>) {
        self.control = control.filter(|control| !control.main.is_zero() || control.period().is_some());
        self.restart();
    }

    pub fn restart(&mut self) {
        self.remaining = ByColor::from_fn(|_| self.control.map(|control| Remaining::Main(control.main)));
    }

    /// Applies `time_left`. `count` is 0 in main time, and otherwise the stones or byo-yomi periods left.
    pub fn set_left(&mut self, color: Color, time: Duration, count: u32) {
        self.remaining[color] = match self.control.map(|control| control.overtime) {
            // Controllers send this for a game without a clock.
            None if time.is_zero() && count == 0 && self.remaining[color].is_none() => None,
            Some(Overtime::Fischer { .. }) => Some(Remaining::Main(time)),
            _ if count == 0 => Some(Remaining::Main(time)),
            Some(Overtime::Byoyomi { .. }) => Some(Remaining::Period(time, 1)),
            _ => Some(Remaining::Period(time, count)),
        };
    }

    /// How long `color` may search, if it has about `moves_left` moves to make. `None` without a clock.
    pub fn budget(&self, color: Color, moves_left: u32) -> Option<Duration> {
        let share = |time: Duration, moves: u32| time.saturating_sub(RESERVE + self.overrun) / moves.max(1);
        let time = match (self.remaining[color]?, self.control.map(|control| control.overtime)) {
            (Remaining::Period(time, stones), _) => share(time, stones),
            (Remaining::Main(time), Some(Overtime::Fischer { increment, longest_move, .. })) => {
                // The increment comes only after the move.
                (share(time.saturating_sub(increment), moves_left) + increment)
                    .min(share(time.min(longest_move), 1))
            }
            (Remaining::Main(time), _) => {
                let period = self.control.and_then(TimeControl::period);
                share(time, moves_left) + period.map_or(Duration::ZERO, |(time, stones)| share(time, stones))
            }
        };
        Some(time.saturating_sub(LAG + self.overrun).max(SHORTEST_SEARCH))
    }

    /// Charges `color` for a move that was given `budget` and took `elapsed`.
    pub fn charge(&mut self, color: Color, budget: Duration, elapsed: Duration) {
        self.overrun = self.overrun.mul_f64(OVERRUN_DECAY).max(elapsed.saturating_sub(budget));
        let spent = elapsed + LAG;
        let fresh = self.control.and_then(TimeControl::period);
        let in_period = |time: Duration, stones: u32, spent: Duration| match fresh {
            Some((time, fresh_stones)) if stones <= 1 => Remaining::Period(time, fresh_stones),
            _ => Remaining::Period(time.saturating_sub(spent), stones.saturating_sub(1)),
        };
        let (increment, cap) = match self.control.map(|control| control.overtime) {
            Some(Overtime::Fischer { increment, cap, .. }) => (increment, cap),
            _ => (Duration::ZERO, Duration::MAX),
        };
        self.remaining[color] = self.remaining[color].map(|remaining| match (remaining, fresh) {
            (Remaining::Main(main), Some((time, stones))) if spent > main => {
                in_period(time, stones, spent - main)
            }
            (Remaining::Main(main), _) => Remaining::Main((main.saturating_sub(spent) + increment).min(cap)),
            (Remaining::Period(time, stones), _) => in_period(time, stones, spent),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SECOND: Duration = Duration::from_secs(1);

    /// Plays 150 moves against a controller's clock, each a little late and every tenth very late.
    /// Returns the time used.
    fn play_out(main: u32, overtime: Overtime) -> Duration {
        let control = TimeControl { main: SECOND * main, overtime };
        let mut clock = Clock::default();
        clock.set_control(Some(control));
        let (mut left, mut stones, mut total) = (control.main, None, Duration::ZERO);
        for turn in 0..150_u32 {
            let budget = clock.budget(Color::Black, 110_u32.saturating_sub(turn).max(30)).unwrap();
            let elapsed = budget + Duration::from_millis(if turn % 10 == 9 { 300 } else { 5 });
            clock.charge(Color::Black, budget, elapsed);
            let mut spent = elapsed + Duration::from_millis(20);
            total += spent;
            if let (None, Some((period, count)), true) = (stones, control.period(), spent > left) {
                (spent, left, stones) = (spent - left, period, Some(count));
            }
            left = left.checked_sub(spent).unwrap_or_else(|| panic!("{control:?} lost on move {turn}"));
            if let Overtime::Fischer { increment, cap, longest_move } = overtime {
                assert!(spent < longest_move, "{control:?} took too long on move {turn}");
                left = (left + increment).min(cap);
            }
            stones = stones.map(|count| count - 1);
            if let (Some(0), Some((period, count))) = (stones, control.period()) {
                (left, stones) = (period, Some(count));
            }
        }
        total
    }

    #[test]
    fn a_slow_machine_neither_loses_on_time_nor_wastes_the_clock() {
        assert!(play_out(20, Overtime::None) > SECOND * 8);
        assert!(play_out(600, Overtime::None) > SECOND * 500);
        assert!(play_out(10, Overtime::Canadian { period: SECOND * 10, stones: 5 }) > SECOND * 250);
        assert!(play_out(0, Overtime::Canadian { period: SECOND, stones: 1 }) > SECOND * 15);
        assert!(play_out(30, Overtime::Byoyomi { period: SECOND * 5 }) > SECOND * 600);
    }

    #[test]
    fn a_fischer_clock_spends_its_increment() {
        let fischer = |increment, cap, longest_move| Overtime::Fischer { increment, cap, longest_move };
        assert!(play_out(10, fischer(SECOND, Duration::MAX, Duration::MAX)) > SECOND * 140);
        assert!(play_out(2, fischer(SECOND * 5, SECOND * 6, Duration::MAX)) > SECOND * 650);
        assert!(play_out(600, fischer(SECOND * 5, Duration::MAX, SECOND * 3)) > SECOND * 300);
    }

    #[test]
    fn the_count_in_time_left_is_stones_or_periods() {
        let budget = |overtime| {
            let mut clock = Clock::default();
            clock.set_control(Some(TimeControl { main: SECOND * 60, overtime }));
            clock.set_left(Color::White, SECOND * 10, 5);
            clock.budget(Color::White, 50).unwrap().as_secs()
        };
        assert_eq!(budget(Overtime::Canadian { period: SECOND * 10, stones: 5 }), 1);
        assert_eq!(budget(Overtime::Byoyomi { period: SECOND * 10 }), 9);
    }
}

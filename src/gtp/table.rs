//! Every command, declared once. Dispatch, `list_commands`, `help` and both analyze menus read this table.

use std::collections::HashMap;

use once_cell::sync::Lazy;

use super::{
    Args, Failure, Reply, Session, admin, analyze, board, clock, endgame, estimate, files, gogui, handicap,
    hexgui, knowledge, life, mohex, play, rules, score, solve,
};
use crate::engine::{Coordinates, Engine, Kind};

type Handler = fn(&mut Session, &mut Args) -> Reply;

pub struct Command {
    pub name: &'static str,
    /// The arguments, a word for each. `...` stands for any number.
    usage: &'static str,
    pub help: &'static str,
    pub run: Handler,
    pub class: Class,
    pub scope: Scope,
    /// Entries in GoGui's analyze menu, each as `type/label/arguments`.
    pub gogui: &'static [&'static str],
    /// The same for HexGui.
    pub hexgui: &'static [&'static str],
}

/// What ends a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Instant,
    /// Its answer, a limit or `# interrupt`.
    Search,
    /// The next line of input.
    Analysis,
}

/// The games that a command serves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Any,
    Go,
    Hex,
    /// Hex with Go's coordinates, for `gogui-rules_*`. GoGui takes its rules from any engine that lists these commands,
    /// so they are listed only then.
    Ruler,
}

impl Scope {
    pub fn check(self, engine: &Engine) -> Result<(), Failure> {
        match (self, engine.game.kind(), engine.settings().coordinates) {
            (Scope::Any, ..) | (Scope::Go, Kind::Go, _) | (Scope::Hex, Kind::Hex, _) => Ok(()),
            (Scope::Ruler, Kind::Hex, Coordinates::Go) => Ok(()),
            (Scope::Go, ..) => Err("this command is for Go, and the game is Hex".into()),
            (Scope::Hex, ..) => Err("this command is for Hex, and the game is Go (see ews-game)".into()),
            (Scope::Ruler, ..) => Err("unknown command: it needs --game hex --coordinates go".into()),
        }
    }
}

const fn command(name: &'static str, usage: &'static str, run: Handler, help: &'static str) -> Command {
    Command { name, usage, help, run, class: Class::Instant, scope: Scope::Any, gogui: &[], hexgui: &[] }
}

impl Command {
    const fn class(self, class: Class) -> Self {
        Self { class, ..self }
    }

    const fn only(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    const fn gogui(self, gogui: &'static [&'static str]) -> Self {
        Self { gogui, ..self }
    }

    const fn hexgui(self, hexgui: &'static [&'static str]) -> Self {
        Self { hexgui, ..self }
    }

    const fn menus(self, entries: &'static [&'static str]) -> Self {
        self.gogui(entries).hexgui(entries)
    }

    pub fn synopsis(&self) -> String {
        format!("{} {}", self.name, self.usage).trim_end().to_owned()
    }

    pub fn most_arguments(&self) -> usize {
        if self.usage.contains("...") { usize::MAX } else { self.usage.split_whitespace().count() }
    }

    pub fn takes_file(&self) -> bool {
        self.usage.contains("FILE")
    }

    pub fn is_listed(&self, engine: &Engine) -> bool {
        self.scope != Scope::Ruler || self.scope.check(engine).is_ok()
    }
}

pub fn find(name: &str) -> Option<&'static Command> {
    static BY_NAME: Lazy<HashMap<&str, &Command>> =
        Lazy::new(|| COMMANDS.iter().map(|command| (command.name, command)).collect());
    BY_NAME.get(name).copied()
}

use Class::{Analysis, Search};
use Scope::{Go, Hex, Ruler};

/// In the order of the analyze menus.
#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    command("solve", "[colour] [seconds]", solve::solve, "Prove who wins").class(Search),
    command("solve-show", "[colour] [seconds]", solve::show, "solve as GoGui graphics, with an estimate if it does not finish")
        .class(Search).gogui(&["gfx/Solve/%m"]),
    command("dfpn-solve-state", "[colour]", mohex::solve_state, "The winner, or empty if unfinished")
        .class(Search).only(Hex).hexgui(&["string/Solve/%m --words"]),
    command("estimate", "[colour] [seconds]", estimate::estimate, "The search's opinion, with no proof").class(Search),
    command("ews-best_moves", "[colour] [seconds]", estimate::best_moves, "The best moves and their win rates, as GoGui graphics")
        .class(Search).gogui(&["gfx/Best moves/%m"]),
    command("ews-ownership", "[colour] [seconds]", estimate::ownership, "Who is likely to own each point, as GoGui graphics")
        .class(Search).only(Go).gogui(&["gfx/Ownership/%m"]),
    command("dfpn-solver-find-winning", "[colour]", mohex::find_winning, "Every winning cell")
        .class(Search).only(Hex).hexgui(&["gfx/Winning moves/%m --words"]),
    command("solve-score", "[colour] [seconds]", solve::score, "Prove Black's area margin before komi")
        .class(Search).only(Go).gogui(&["string/Exact score/%m --words"]),
    command("solve-moves", "[colour] [seconds]", solve::moves, "Every legal move as won, lost or drawn")
        .class(Search).gogui(&["pspairs/Every move/%m"]),
    command("solve-line", "[colour] [seconds]", solve::line, "The proved game, the loser resisting longest")
        .class(Search).gogui(&["var/Best line/%m --words"]),
    command("solve-endgame", "[colour] [seconds]", endgame::solve, "Black's margin before komi with best play, if the settled points hold")
        .class(Search).only(Go),
    command("solve-endgame-show", "[colour] [seconds]", endgame::show, "solve-endgame, with the open, proved and assumed points as GoGui graphics")
        .class(Search).only(Go).gogui(&["gfx/Endgame/%m"]),
    command("solve-endgame-moves", "[colour] [seconds]", endgame::moves, "The points that each move of an endgame loses")
        .class(Search).only(Go).gogui(&["pspairs/Endgame losses/%m"]),
    command("solve-estimate", "[colour]", solve::remaining, "The nodes that an unfinished solve is likely to need yet"),
    command("ews-safe_points", "[seconds]", score::safe_points, "The points that each side is sure to own, as GoGui graphics")
        .only(Go).gogui(&["gfx/Safe points/"]),
    command("solve-sgf", "FILE [seconds]", solve::sgf, "Solve, and write the solution as SGF variations")
        .class(Search).gogui(&["string/Save solution/%w --words"]),
    command("solve-life", "TARGET [colour] [seconds]", life::status, "Prove a chain (VERTEX), a group (group:VERTEX) or the group at stake (auto) alive, dead or in ko")
        .class(Search).only(Go),
    command("solve-life-show", "TARGET [colour] [seconds]", life::show, "solve-life, as GoGui graphics")
        .class(Search).only(Go).gogui(&["gfx/Life: status/group:%p %m --words", "gfx/Life: status, with either side first/group:%p %c --words",
            "gfx/Life: find the problem/auto %m --words"]),
    command("solve-life-moves", "TARGET [colour] [seconds]", life::moves, "Every move in a group's region as won, lost or ko")
        .class(Search).only(Go).gogui(&["pspairs/Life: every move/group:%p %m"]),
    command("solve-life-sgf", "TARGET FILE [seconds]", life::sgf, "solve-life, and write the answer as SGF variations")
        .class(Search).only(Go).gogui(&["string/Life: save solution/group:%p %w --words"]),
    command("ews-life_region", "TARGET", life::region, "A group's region and wall, as GoGui graphics")
        .only(Go).gogui(&["gfx/Life: show region/group:%p"]),
    command("ews-life_set_region", "[point]...", life::set_region, "Give the region for life and death; no points to have it found")
        .only(Go).gogui(&["none/Life: set region/%P", "none/Life: forget region/"]),
    command("solve-proof", "FILE [seconds]", solve::proof, "Solve, and write a certificate for ews verify")
        .class(Search).gogui(&["string/Save certificate/%w --words"]),
    // HexGui enables its Stop button only for a command whose name starts like one of MoHex's solvers.
    command("dfpn-solve-state-best", "[colour]", estimate::best_labels, "The best moves and their win rates, for HexGui")
        .class(Search).only(Hex).hexgui(&["pspairs/Best moves/%m"]),
    command("dfpn-solve-state-moves", "[colour]", solve::moves, "solve-moves, for HexGui")
        .class(Search).only(Hex).hexgui(&["pspairs/Every move/%m"]),
    command("dfpn-solve-state-line", "[colour]", solve::line, "solve-line, for HexGui")
        .class(Search).only(Hex).hexgui(&["var/Best line/%m --words"]),
    command("dfpn-solve-state-sgf", "FILE", solve::sgf, "solve-sgf, for HexGui")
        .class(Search).only(Hex).hexgui(&["string/Save solution/%w --words"]),
    command("ews-param", "[key value]", admin::param, "List the settings, or set one")
        .menus(&["param/Settings/"]),
    command("vc-build", "[colour]", knowledge::inferior_cells, "The cells that need no try, and why")
        .only(Hex).hexgui(&["inferior/Inferior cells/%m"]),
    command("ews-must_play", "[colour]", knowledge::must_play, "The cells outside which the mover loses")
        .only(Hex).menus(&["plist/Must-play region/%m"]),
    command("ews-connections", "[colour] [cell]", knowledge::connections, "One side's virtual connections")
        .only(Hex).hexgui(&[
            "vc/Connections of Black/black",
            "vc/Connections of White/white",
            "vc/Connections of a cell/%m %p",
        ]),
    command("ews-game", "[go|hex]", admin::game, "Show or set the game"),

    command("protocol_version", "", admin::protocol_version, "The version of GTP: 2"),
    command("name", "", admin::name, "The engine's name"),
    command("version", "", admin::version, "The engine's version"),
    command("known_command", "command", admin::known_command, "Whether a command exists"),
    command("list_commands", "", admin::list_commands, "Every command"),
    command("help", "[command]", admin::help, "One line on each command"),
    command("quit", "", admin::quit, "End the session"),

    command("boardsize", "columns [rows]", board::boardsize, "Set the size, and clear the board"),
    command("rectangular_boardsize", "columns [rows]", board::boardsize, "The same as boardsize"),
    command("clear_board", "", board::clear_board, "Start a new game"),
    command("komi", "points", board::komi, "Set the komi"),
    command("get_komi", "", board::get_komi, "The komi"),
    command("list_stones", "colour", board::list_stones, "One side's stones, top row first"),
    command("showboard", "", board::showboard, "The board as text").menus(&["string/Board as text/"]),

    command("play", "colour move", play::play, "Make a move"),
    command("is_legal", "colour move", play::is_legal, "1 if the move is legal, else 0"),
    command("all_legal_moves", "", play::all_legal_moves, "The moves of the side to move"),
    command("undo", "", play::undo, "Take back a move"),
    command("gg-undo", "[count]", play::undo_several, "Take back several moves"),
    command("genmove", "colour", play::genmove, "Choose a move and make it").class(Search),
    command("reg_genmove", "colour", play::reg_genmove, "Choose a move without making it").class(Search),
    command("kgs-genmove_cleanup", "colour", play::genmove_cleanup, "Play on until no dead stone is left").class(Search),

    command("fixed_handicap", "count", handicap::fixed, "Place the standard handicap").only(Go),
    command("place_free_handicap", "count", handicap::place_free, "Choose and place a handicap").only(Go),
    command("set_free_handicap", "point...", handicap::set_free, "Place the handicap on these points"),

    command("time_settings", "main period stones", clock::time_settings, "Set the clock, with Canadian overtime"),
    command("kgs-time_settings", "system [main] [period] [count]", clock::kgs_time_settings,
        "Set the clock: none, absolute, canadian or byoyomi"),
    command("kata-time_settings", "system [main] [period] [count] [longest]", clock::kata_time_settings,
        "kgs-time_settings, with fischer and fischer-capped too"),
    command("kata-list_time_settings", "", clock::list_time_settings, "The systems of kata-time_settings"),
    command("time_left", "colour seconds count", clock::time_left, "Correct one side's clock"),
    command("cputime", "", clock::cputime, "Processor seconds used so far"),

    command("final_score", "", score::final_score, "The result of the game").gogui(&["string/Final score/"]),
    command("final_status_list", "alive|dead|seki", score::final_status_list, "The chains of one status")
        .only(Go).gogui(&["plist/Dead stones/dead"]),
    command("kgs-rules", "chinese|japanese|aga|new_zealand", rules::kgs_rules, "Take up a server's rules"),
    command("kata-get-rules", "", rules::kata_get_rules, "The rules, as KataGo's JSON"),
    command("kata-set-rules", "name|JSON...", rules::kata_set_rules, "Set the rules by name, or as KataGo's JSON"),
    command("kata-set-rule", "key value", rules::kata_set_rule, "Set one field of KataGo's rules"),

    command("loadsgf", "FILE [move]", files::loadsgf, "Load a game: in Go up to before a move, in Hex after it"),
    command("printsgf", "[FILE]", files::printsgf, "The game as SGF"),

    command("lz-analyze", "[colour] [centiseconds] ...", analyze::lz, "Report on each move until the next line")
        .class(Analysis),
    command("lz-genmove_analyze", "[colour] [centiseconds] ...", analyze::lz_genmove, "genmove, with reports")
        .class(Search),
    command("kata-analyze", "[colour] [centiseconds] ...", analyze::kata, "lz-analyze in KataGo's form, with leads and ownership")
        .class(Analysis),
    command("kata-genmove_analyze", "[colour] [centiseconds] ...", analyze::kata_genmove, "genmove, with such reports")
        .class(Search),

    command("stop", "", gogui::acknowledge, "End an analysis, as any line does"),
    command("clear_cache", "", mohex::clear_tt, "Forget all searches"),

    command("gogui-analyze_commands", "", gogui::analyze_commands, "GoGui's analyze menu"),
    command("gogui-interrupt", "", gogui::acknowledge, "A promise that an interrupt comment stops a search"),
    command("gogui-version", "[version]", gogui::version, "Say that the controller is GoGui"),
    command("gogui-title", "", gogui::title, "A title for GoGui's window"),
    command("gogui-setup", "[colour point]...", gogui::setup, "Place stones before the first move"),
    command("gogui-setup_player", "colour", gogui::setup_player, "Set the side to move"),
    command("gogui-play_sequence", "[colour move]...", play::play_sequence, "Make all of these moves, or none"),
    command("gogui-rules_game_id", "", gogui::game_id, "The game's name").only(Ruler),
    command("gogui-rules_board_size", "", gogui::board_size, "The board's size and shape").only(Ruler),
    command("gogui-rules_board", "", gogui::board, "The stones, row by row").only(Ruler),
    command("gogui-rules_legal_moves", "", gogui::legal_moves, "The legal moves; none after a win").only(Ruler),
    command("gogui-rules_side_to_move", "", gogui::side_to_move, "The side to move").only(Ruler),
    command("gogui-rules_final_result", "", gogui::final_result, "Who has won").only(Ruler),

    command("hexgui-analyze_commands", "", hexgui::analyze_commands, "Switch to Hex, and list HexGui's analyze menu"),

    command("dfs-solve-state", "[colour]", mohex::solve_state, "The same as dfpn-solve-state").class(Search).only(Hex),
    command("dfs-solver-find-winning", "[colour]", mohex::find_winning, "The same as dfpn-solver-find-winning")
        .class(Search).only(Hex),
    command("dfpn-clear-tt", "", mohex::clear_tt, "Forget all searches"),
    command("dfs-clear-tt", "", mohex::clear_tt, "The same as dfpn-clear-tt"),
    command("play-game", "move...", play::play_game, "Clear the board, and play alternate moves from Black"),
    command("param_game", "[key value]", mohex::param_game, "MoHex's allow_swap and game_time"),
    command("param_dfpn", "[key value]", mohex::param_dfpn, "MoHex's timelimit, threads and use_guifx"),
    command("param_mohex", "[key value]", mohex::param_mohex, "MoHex's max_time and num_threads"),
    command("param_solver_ice", "[key value]", mohex::param_solver_ice, "Accepted for MoHex's scripts; no effect"),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_is_declared_once_and_is_in_the_manual() {
        let manual = include_str!("../../docs/commands.md");
        for command in COMMANDS {
            assert!(std::ptr::eq(find(command.name).unwrap(), command), "{} is declared twice", command.name);
            let named = |end: char| manual.contains(&format!("`{}{end}", command.name));
            assert!(named('`') || named(' '), "{} is not in docs/commands.md", command.name);
        }
    }
}

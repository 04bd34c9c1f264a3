//! A Go program that gives its network's opinion through KataGo's `kata-raw-nn`.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use ews_go::{Board, Scoring};
use ews_grid::{Color, Move, Point, Size, WIDE};

/// The teacher's opinion of a position, for White.
pub struct Opinion {
    /// A draw counts as half.
    pub win_rate: f32,
    /// After komi.
    pub lead: f32,
    /// The standard deviation of the final score.
    pub spread: f32,
    /// For the mover: each point, and then the pass. An illegal move has none.
    pub policy: Vec<f32>,
    /// From -1 to 1.
    pub ownership: Vec<f32>,
}

pub struct Teacher {
    process: Child,
    commands: ChildStdin,
    replies: BufReader<ChildStdout>,
    size: Size,
    /// The commands whose replies are yet to be read. Not waiting for each saves a switch of process.
    unanswered: Vec<String>,
}

impl Teacher {
    pub fn start(command: &[String], size: Size) -> io::Result<Self> {
        let (program, arguments) =
            command.split_first().ok_or_else(|| io::Error::other("no teacher is given"))?;
        let piped =
            Command::new(program).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut process = piped.map_err(|error| io::Error::other(format!("{program}: {error}")))?;
        let commands = process.stdin.take().expect("it is piped");
        let replies = BufReader::new(process.stdout.take().expect("it is piped"));
        let unanswered = vec![format!("rectangular_boardsize {} {}", size.columns(), size.rows())];
        Ok(Self { process, commands, replies, size, unanswered })
    }

    /// Starts a game from `board`. The side to move is the one that did not `play` last, and Black before any move.
    pub fn set_up(&mut self, board: &Board<WIDE>, scoring: Scoring) {
        let (scoring, tax) =
            if scoring == Scoring::Territory { ("TERRITORY", "SEKI") } else { ("AREA", "NONE") };
        let others = r#""ko":"POSITIONAL","suicide":false,"whiteHandicapBonus":"0""#;
        let stones =
            Color::BOTH.into_iter().flat_map(|color| board.stones[color].iter().map(move |at| (color, at)));
        let stones: String =
            stones.map(|(color, point)| format!(" {color} {}", self.vertex(point))).collect();
        self.unanswered.extend([
            "clear_board".into(),
            format!(r#"kata-set-rules {{"scoring":"{scoring}","tax":"{tax}",{others}}}"#),
            format!("set_position{stones}"),
        ]);
    }

    pub fn set_komi(&mut self, komi: f32) {
        self.unanswered.push(format!("komi {komi}"));
    }

    pub fn play(&mut self, color: Color, mv: Move) {
        let vertex = mv.point().map_or("pass".into(), |point| self.vertex(point));
        self.unanswered.push(format!("play {color} {vertex}"));
    }

    /// The network's raw output under one of the eight symmetries.
    pub fn opinion(&mut self, symmetry: u8) -> io::Result<Opinion> {
        self.unanswered.push(format!("kata-raw-nn {symmetry}"));
        self.commands.write_all((self.unanswered.join("\n") + "\n").as_bytes())?;
        let mut reply = String::new();
        for command in self.unanswered.drain(..) {
            reply.clear();
            while !reply.ends_with("\n\n") && self.replies.read_line(&mut reply)? > 0 {}
            if !reply.starts_with('=') {
                return Err(io::Error::other(format!(
                    "the teacher answered `{command}` with `{}`",
                    reply.trim()
                )));
            }
        }
        parse(&reply, self.size)
            .ok_or_else(|| io::Error::other(format!("cannot read the teacher's `{reply}`")))
    }

    fn vertex(&self, point: Point) -> String {
        let (column, row) = self.size.locate(point);
        format!("{}{}", char::from(b"ABCDEFGHJKLMNOPQRST"[column]), self.size.rows() - row)
    }
}

impl Drop for Teacher {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn parse(reply: &str, size: Size) -> Option<Opinion> {
    let words: Vec<&str> = reply.split_ascii_whitespace().collect();
    let numbers = |key: &str, count: usize| -> Option<Vec<f32>> {
        let after = &words[words.iter().position(|&word| word == key)? + 1..];
        let number = |word: &&str| word.parse().ok().map(|it: f32| if it.is_nan() { 0.0 } else { it });
        after.get(..count)?.iter().map(number).collect()
    };
    let number = |key: &str| Some(numbers(key, 1)?[0]);
    Some(Opinion {
        win_rate: (1.0 + number("whiteWin")? - number("whiteLoss")?) / 2.0,
        lead: number("whiteLead")?,
        spread: (number("whiteScoreSelfplaySq")? - number("whiteScoreSelfplay")?.powi(2)).max(0.0).sqrt(),
        policy: [numbers("policy", size.cells())?, numbers("policyPass", 1)?].concat(),
        ownership: numbers("whiteOwnership", size.cells())?,
    })
}

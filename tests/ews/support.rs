//! Starts engines and talks to them.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Output, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

/// Only turns a hang into a failure; no test depends on speed.
const PATIENCE: Duration = Duration::from_secs(3600);

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// `ews` on one thread, unless `flags` say otherwise.
pub fn ews(folder: &Path, flags: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ews"));
    command.current_dir(folder).env_remove("RUST_LOG").args(["--threads", "1"]).args(flags);
    command
}

/// Runs a command to its end, with all of `input` piped in.
pub fn pipe(mut command: Command, input: &[u8]) -> Output {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

/// The exit status, stdout and stderr. `_` in an argument stands for a space.
pub fn run_in(folder: &Path, arguments: &str, input: &str) -> (i32, String, String) {
    let arguments: Vec<String> =
        arguments.split_terminator(' ').map(|argument| argument.replace('_', " ")).collect();
    let output =
        pipe(ews(folder, &arguments.iter().map(String::as_str).collect::<Vec<_>>()), input.as_bytes());
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// A temporary folder in which to run `ews`.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, content)| desk.write(name, content));
        desk
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path().join(name).parent().unwrap()).unwrap();
        fs::write(self.path().join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// The names of the files, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Stdout and stderr of a call that must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &str) -> (String, String) {
        let (status, stdout, stderr) = run_in(self.path(), arguments, "");
        assert_eq!(status, 0, "{arguments}: {stderr}");
        (stdout, stderr)
    }

    /// The last reply and all of stderr, for commands that ` / ` separates and that must succeed.
    #[track_caller]
    pub fn gtp(&self, commands: &str) -> (String, String) {
        let (_, stdout, stderr) = run_in(self.path(), "", &(commands.replace(" / ", "\n") + "\n"));
        let replies: Vec<&str> = stdout.split_terminator("\n\n").collect();
        assert!(replies.iter().all(|reply| reply.starts_with('=')), "{commands}: {stdout}");
        (replies.last().unwrap()[1..].trim().to_owned(), stderr)
    }
}

/// The replies to a script that is piped in at once.
pub fn script(folder: &Path, input: impl AsRef<[u8]>) -> Vec<String> {
    let output = pipe(ews(folder, &[]), input.as_ref());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().split_terminator("\n\n").map(str::to_owned).collect()
}

#[track_caller]
pub fn assert_matches(text: &str, pattern: &str) {
    assert!(matches(text, pattern), "{text:?} does not match {pattern:?}");
}

/// Whether `pattern` matches the whole of `text`, with `.` matching a line end too.
pub fn matches(text: &str, pattern: &str) -> bool {
    fancy_regex::Regex::new(&format!("(?s)^(?:{pattern})$")).unwrap().is_match(text).unwrap()
}

pub fn lines_of(stream: impl std::io::Read + Send + 'static) -> Receiver<String> {
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        BufReader::new(stream).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    lines
}

pub fn next_line(lines: &Receiver<String>) -> String {
    lines.recv_timeout(PATIENCE).expect("the engine has stopped answering")
}

/// A running GTP engine.
pub struct Gtp {
    pub child: Child,
    stdin: ChildStdin,
    stdout: Receiver<String>,
}

impl Gtp {
    pub fn ews(flags: &[&str]) -> Self {
        Self::start(&mut ews(&in_repository("gtp-tests"), flags))
    }

    pub fn start(command: &mut Command) -> Self {
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
        let (stdin, stdout) = (child.stdin.take().unwrap(), lines_of(child.stdout.take().unwrap()));
        Self { child, stdin, stdout }
    }

    pub fn write(&mut self, line: &str) {
        self.stdin.write_all(format!("{line}\n").as_bytes()).unwrap();
    }

    pub fn line(&mut self) -> String {
        next_line(&self.stdout)
    }

    /// The lines up to the next empty one.
    pub fn block(&mut self) -> String {
        std::iter::repeat_with(|| self.line())
            .take_while(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The trimmed text of the reply, without its id or any live graphics before it.
    pub fn send(&mut self, command: &str) -> Result<String, String> {
        self.write(command);
        let mut reply = self.block();
        while reply.starts_with("gogui-gfx:") {
            reply = self.block();
        }
        let text = reply[1..].trim_start_matches(|digit: char| digit.is_ascii_digit()).trim().to_owned();
        match &reply[..1] {
            "=" => Ok(text),
            "?" => Err(text),
            _ => panic!("{command}: not a reply: {reply:?}"),
        }
    }

    /// Runs commands, one to a line, that must succeed. Returns the last reply.
    #[track_caller]
    pub fn ok(&mut self, commands: &str) -> String {
        let mut last = String::new();
        for command in commands.lines() {
            last = self.send(command).unwrap_or_else(|error| panic!("{command}: {error}"));
        }
        last
    }
}

impl Drop for Gtp {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[track_caller]
pub fn wait_until(mut is_so: impl FnMut() -> bool) {
    let start = std::time::Instant::now();
    while !is_so() {
        assert!(start.elapsed() < PATIENCE / 30, "it never came about");
        thread::sleep(Duration::from_millis(2));
    }
}

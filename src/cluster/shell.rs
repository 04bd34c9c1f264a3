//! Quoting for the POSIX shell.

use std::ffi::OsStr;

/// The words, each in single quotes, within which a shell interprets nothing.
pub fn quoted<W: AsRef<OsStr>>(words: impl IntoIterator<Item = W>) -> Vec<u8> {
    let quote = |word: W| {
        let parts: Vec<&[u8]> = word.as_ref().as_encoded_bytes().split(|&byte| byte == b'\'').collect();
        [b"'", &parts.join(&br"'\''"[..])[..], b"'"].concat()
    };
    words.into_iter().map(quote).collect::<Vec<_>>().join(&b' ')
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::ffi::OsStrExt;
    use std::process::Command;

    use super::*;

    #[test]
    fn a_shell_reads_back_the_very_bytes() {
        let words: [&[u8]; 5] = [b"", b"a b", b"it's \"$HOME\" `id` \\", b"{}\n;*%j", b"\xff'"];
        let line = [&br"printf '%s|' "[..], &quoted(words.map(OsStr::from_bytes))].concat();
        let output = Command::new("sh").arg("-c").arg(OsStr::from_bytes(&line)).output().unwrap();
        assert_eq!(output.stdout, [&words.join(&b'|')[..], b"|"].concat());
    }
}

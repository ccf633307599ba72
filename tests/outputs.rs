//! Where an output may go, and what is left when a run is stopped.
#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use tempfile::TempDir;

const INPUT: &str = "BLOCK MASS\n 25 125.09\n";

/// A folder with the file `in`, and a shell in which `$H` is the program.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("in"), INPUT).unwrap();
        fs::write(folder.path().join("hdecay.in"), include_str!("../slha-examples/cards/paper-table3.in")).unwrap();
        Self(folder)
    }

    fn shell(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", script]).env("H", env!("CARGO_BIN_EXE_hdecay-slha")).current_dir(&self.0);
        shell
    }

    fn assert_ends(&self, script: &str, status: i32, message: &str) {
        let output = self.shell(script).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(status) && stderr.contains(message), "{script}: {stderr}");
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn drafts(&self) -> usize {
        let entries = walkdir::WalkDir::new(&self.0).into_iter().flatten();
        entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(".hdecay-slha-")).count()
    }

    /// A run in the middle of an event file: it has taken more than a pipe holds, and waits for the rest.
    fn caught(&self, script: &str) -> Child {
        let mut child = self.shell(script).stdin(Stdio::piped()).spawn().unwrap();
        let events = "<event>\n</event>\n".repeat(100_000);
        let file = format!("<LesHouchesEvents>\n<header>\n<slha>\n{INPUT}</slha>\n</header>\n{events}");
        child.stdin.as_mut().unwrap().write_all(file.as_bytes()).unwrap();
        assert_eq!(self.drafts(), 1);
        child
    }

    fn signal(&self, child: &Child, name: &str) {
        self.assert_ends(&format!("kill -s {name} {}", child.id()), 0, "");
    }
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    let folder = Folder::new();
    folder.assert_ends("$H in > plain && ln -s /dev/stdout link", 0, "");
    for (name, number) in [("/dev/stdout", 1), ("link", 1), ("/dev/stderr", 2), ("/dev/fd/5", 5)] {
        let script = format!("(echo before >&{number}; $H in -o {name}; echo after >&{number}) {number}> log");
        folder.assert_ends(&script, 0, "");
        assert_eq!(folder.read("log"), format!("before\n{}after\n", folder.read("plain")), "{name}");
    }
}

#[test]
fn pipes_and_links_stay_what_they_are() {
    let folder = Folder::new();
    folder.assert_ends("mkfifo pipe && { cat pipe > copy & $H in -o pipe; wait; test -p pipe; }", 0, "");
    folder.assert_ends("mkdir d && ln -s ../new d/link && $H in -o d/link && $H in -o d/link && test -L d/link", 0, "");
    assert!(folder.read("copy").contains("DECAY") && folder.read("new") == folder.read("copy"));
    folder.assert_ends("ln -s table br.sm1 && $H card && test -L br.sm1 && test -s table", 0, "");
    folder.assert_ends("ln -s loop loop && $H in -o loop", 1, "form a loop");
}

#[test]
fn only_slha_output_may_replace_its_input() {
    let folder = Folder::new();
    folder.assert_ends("ln -s in soft && ln in hard && mkdir d", 0, "");
    let formats = ["json", "csv", "table", "pythia"].map(|format| format!("--format {format}"));
    let others = ["explain", "scan --vary MH=120,130", "plot --vary MH=120,130"].map(String::from);
    let names = ["in -o in", "in -o d/../in", "in -o soft", "soft -o in", "in -o hard", "- -o in < in"];
    for (command, names) in itertools::iproduct!(formats.iter().chain(&others), names) {
        folder.assert_ends(&format!("$H {command} {names}"), 2, "would replace the input");
    }
    folder.assert_ends("$H --format json -o in < in", 2, "would replace the input");
    folder.assert_ends("printf 'MH\\n125\\n' > points && $H scan --points points -o points", 2, "would replace");
    folder.assert_ends("cp hdecay.in br.input && $H card br.input", 2, "would replace");
    folder.assert_ends("ln -s ../in d/in.json && $H batch in --out-dir d --format json", 2, "would replace");
    folder.assert_ends("$H batch soft --out-dir .", 2, "would replace");
    assert_eq!(folder.read("in"), INPUT);
    folder.assert_ends("$H in -o soft", 0, "");
    assert!(folder.read("in").contains("DECAY"));
}

#[test]
fn a_read_only_file_is_left_alone() {
    let folder = Folder::new();
    folder.assert_ends("mkdir d && echo old > d/in && echo old > d/br.sm2 && chmod a-w d/*", 0, "");
    for command in ["in -o d/in", "scan --vary MH=120,130 -o d/in", "batch in --out-dir d", "card --out-dir d"] {
        folder.assert_ends(&format!("$H {command}"), 1, "read-only");
    }
    assert_eq!([folder.read("d/in"), folder.read("d/br.sm2")], ["old\n"; 2]);
    assert!(folder.drafts() == 0 && !folder.0.path().join("d/br.sm1").exists());
}

#[test]
fn a_signal_leaves_no_draft_and_the_earlier_output() {
    for (name, number, command) in
        [("TERM", 15, "-o d/stdin"), ("TERM", 15, "batch /dev/stdin --out-dir d"), ("INT", 2, "-o d/stdin")]
    {
        let folder = Folder::new();
        // Tests in the background inherit an ignored SIGINT.
        if folder.shell(&format!("kill -s {name} $$")).status().unwrap().success() {
            continue;
        }
        let mut child = folder.caught(&format!("mkdir d; echo old > d/stdin; exec $H {command}"));
        folder.signal(&child, name);
        let _open = child.stdin.take();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!((folder.drafts(), folder.read("d/stdin").as_str()), (0, "old\n"));
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new();
    let mut child = folder.caught("trap '' HUP; exec $H -o out");
    folder.signal(&child, "HUP");
    assert!(child.wait().unwrap().success() && folder.read("out").contains("DECAY"));
}

#[test]
fn a_picture_is_never_named_for_another_format() {
    let folder = Folder::new();
    for name in ["a.jpg", "a.TIFF", "a.eps.gz"] {
        folder.assert_ends(&format!("$H plot --vary MH=120,130 -o {name}"), 2, "-o a.pdf");
        assert!(!folder.0.path().join(name).exists());
    }
    folder.assert_ends("$H plot --vary MH=120,130 -o a.svg.gz && $H plot --vary MH=120,130 -o mass-125.09", 0, "");
}

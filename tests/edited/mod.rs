//! Rewriting a spectrum entry by entry, and comparing the widths that follow.

use std::collections::BTreeMap;

/// A file as its blocks, without comments: a header, and entries of indices and a value.
#[derive(Clone)]
pub struct File(pub Vec<(String, BTreeMap<Vec<i64>, f64>)>);

impl File {
    pub fn new(text: &str) -> Self {
        let mut blocks: Vec<(String, BTreeMap<_, _>)> = Vec::new();
        for line in text.to_uppercase().lines().map(|line| line.split('#').next().unwrap().trim()) {
            if let Some(header) = line.strip_prefix("BLOCK") {
                blocks.push((header.trim().into(), BTreeMap::new()));
            } else if line.starts_with("DECAY") {
                break;
            } else if let [indices @ .., value] = &line.split_whitespace().collect::<Vec<_>>()[..]
                && let Ok(value) = value.parse()
            {
                blocks
                    .last_mut()
                    .unwrap()
                    .1
                    .insert(indices.iter().map(|index| index.parse().unwrap()).collect(), value);
            }
        }
        Self(blocks)
    }

    pub fn block(&mut self, name: &str) -> &mut BTreeMap<Vec<i64>, f64> {
        let found = self.0.iter().position(|(header, _)| header.split(' ').next() == Some(name));
        let index = found.unwrap_or_else(|| {
            self.0.push((name.into(), BTreeMap::new()));
            self.0.len() - 1
        });
        &mut self.0[index].1
    }

    pub fn get(&mut self, name: &str, indices: &[i64]) -> f64 {
        self.block(name)[indices]
    }

    pub fn take(&mut self, name: &str, indices: &[i64]) -> f64 {
        self.block(name).remove(indices).unwrap()
    }

    pub fn set(&mut self, name: &str, indices: &[i64], value: f64) {
        self.block(name).insert(indices.into(), value);
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|(header, _)| header.split(' ').next() != Some(name));
    }

    pub fn text(&self) -> String {
        let line = |(indices, value): (&Vec<i64>, &f64)| {
            format!(" {} {value:e}\n", indices.iter().map(i64::to_string).collect::<Vec<_>>().join(" "))
        };
        self.0
            .iter()
            .map(|(header, entries)| format!("BLOCK {header}\n{}", entries.iter().map(line).collect::<String>()))
            .collect()
    }
}

pub struct Run {
    pub output: String,
    pub messages: String,
}

pub fn run(input: &str, arguments: &[&str], status: i32) -> Run {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_hdecay-slha"));
    let done = command.args(arguments).write_stdin(input).assert().code(status);
    let text = |bytes: &[u8]| String::from_utf8(bytes.into()).unwrap();
    Run { output: text(&done.get_output().stdout), messages: text(&done.get_output().stderr) }
}

/// Partial widths by the parent, followed by its daughters.
pub type Widths = BTreeMap<Vec<i64>, f64>;

pub fn widths(input: &str, arguments: &[&str]) -> Widths {
    let output = run(input, arguments, 0).output;
    let (mut widths, mut parent, mut total) = (Widths::new(), 0, 0.0);
    for line in output[output.find("\nDECAY").unwrap()..].lines() {
        match &line.split('#').next().unwrap().split_whitespace().collect::<Vec<_>>()[..] {
            ["DECAY", code, width] => (parent, total) = (code.parse().unwrap(), width.parse().unwrap()),
            [ratio, _, daughters @ ..] => {
                let codes = [parent].into_iter().chain(daughters.iter().map(|code| code.parse().unwrap()));
                widths.insert(codes.collect(), total * ratio.parse::<f64>().unwrap());
            }
            _ => {}
        }
    }
    widths
}

#[track_caller]
pub fn assert_close(ours: &Widths, expected: &Widths, tolerance: f64) {
    assert_eq!(ours.keys().collect::<Vec<_>>(), expected.keys().collect::<Vec<_>>());
    for (channel, width) in expected {
        assert!((ours[channel] / width - 1.0).abs() < tolerance, "{channel:?}: {} against {width}", ours[channel]);
    }
}

#[track_caller]
pub fn assert_says(input: &str, arguments: &[&str], status: i32, words: &str) {
    let Run { output, messages } = run(input, arguments, status);
    assert!(messages.contains(words), "no `{words}` in: {messages}");
    assert_eq!(output.is_empty(), status != 0);
}

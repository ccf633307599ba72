//! SLHA text to data and back. No physics.
//!
//! [`read`] gives a [`Document`], which keeps every byte of its input and interprets a value only when asked for it.

mod block;
mod decay;
mod digits;
mod document;
mod edit;
mod encoding;
mod ending;
mod format;
mod number;
mod read;
mod syntax;
#[cfg(test)]
mod tests;
mod write;

pub use block::{Block, Entry, Value};
pub use decay::{Decay, DecayLine};
pub use digits::{fill_digits, rounded};
pub use document::Document;
pub use edit::{NewBlock, NewEntry};
pub use encoding::{ByteOrder, is_blank, lines, read_text, sniff};
pub use number::{excerpt, explain_non_number, parse_number};
pub use read::{Remainder, read};
pub use write::{NewDecay, NewDecayLine, Program};

//! The last value of a slow function, for the many scans that do not vary its argument.

use std::cell::RefCell;

/// An argument with its value. Each thread keeps its own, in a `thread_local!`.
pub struct Last<A, V>(RefCell<Option<(A, V)>>);

impl<A: PartialEq, V: Clone> Last<A, V> {
    pub const fn new() -> Self {
        Self(RefCell::new(None))
    }

    /// `function` can capture nothing, so that no result depends on the points before it.
    pub fn get(&self, argument: A, function: fn(&A) -> V) -> V {
        let mut last = self.0.borrow_mut();
        match &*last {
            Some((same, value)) if *same == argument => value.clone(),
            _ => {
                let value = function(&argument);
                last.insert((argument, value)).1.clone()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_repeated_argument_is_not_computed() {
        let last = Last::new();
        assert_eq!([2.0, 3.0, 2.0].map(|x| last.get(x, |x| x * x)), [4.0, 9.0, 4.0]);
        assert_eq!(last.get(2.0, |_| unreachable!()), 4.0);
    }
}

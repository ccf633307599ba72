//! How a call ends.

use hdecay_slha::{Error, ErrorKind};
use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The outcome of a call. A later release may add errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum Status {
    /// Done. A result may still have warnings.
    HdecayOk = 0,
    /// The text is not SLHA, or it is ambiguous.
    HdecayErrorSyntax = 1,
    /// An input or a table is absent.
    HdecayErrorMissing = 2,
    /// A value is out of its range, or a state is tachyonic.
    HdecayErrorUnphysical = 3,
    /// The model, setting or decay is outside the scope of the program.
    HdecayErrorUnsupported = 4,
    /// A file cannot be read.
    HdecayErrorIo = 5,
    /// A null pointer, an index out of range, or an unknown word.
    HdecayErrorArgument = 6,
    /// A bug in the library.
    HdecayErrorInternal = 7,
}

pub(crate) struct Failure(pub Status, pub String);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn argument(message: String) -> Self {
        Self(Status::HdecayErrorArgument, message)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Syntax => Status::HdecayErrorSyntax,
            ErrorKind::Missing => Status::HdecayErrorMissing,
            ErrorKind::Unphysical => Status::HdecayErrorUnphysical,
            ErrorKind::Io => Status::HdecayErrorIo,
            _ => Status::HdecayErrorUnsupported,
        };
        Self(status, error.to_string())
    }
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// `text` for C, which would take a zero byte for its end.
pub(crate) fn c_string(text: impl Into<Vec<u8>>) -> CString {
    let mut bytes = text.into();
    bytes.retain(|&byte| byte != 0);
    CString::new(bytes).unwrap_or_default()
}

/// Runs the body of an exported function. It keeps the message of a failure, and lets no panic out.
pub(crate) fn guard(body: impl FnOnce() -> Result<()>) -> Status {
    let Failure(status, message) = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return Status::HdecayOk,
        Ok(Err(failure)) => failure,
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            let message = format!("a bug in hdecay-slha: {}; please report it", cause.unwrap_or("no cause is known"));
            Failure(Status::HdecayErrorInternal, message)
        }
    };
    // A thread that is ending, as in a destructor of C++, has lost its message.
    let _ = MESSAGE.try_with(|kept| kept.replace(c_string(message)));
    status
}

/// Why this thread's last failed call failed, and what to do. Never NULL, and valid until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn hdecay_error_message() -> *const c_char {
    MESSAGE.try_with(|kept| kept.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_with_its_message() {
        assert_eq!(guard(|| panic!("two\0 words")), Status::HdecayErrorInternal);
        assert_eq!(MESSAGE.take().to_str(), Ok("a bug in hdecay-slha: two words; please report it"));
        assert_eq!(guard(|| panic!("{}", String::from("made"))), Status::HdecayErrorInternal);
        assert!(MESSAGE.take().to_str().unwrap().contains(": made;"));
    }
}

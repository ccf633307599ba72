//! Arrays of points, on several threads.
//!
//! The threads live only for one call. A pool would not survive the `fork` of `multiprocessing`.

use crate::request::Request;
use crate::tally::Tally;
use crate::{doubts, exception};
use hdecay_slha::Columns;
use numpy::{PyReadonlyArray2, PyReadwriteArray1, PyReadwriteArray2};
use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

/// The rows that a thread takes at a time.
const BATCH: usize = 32;
/// How often Ctrl-C is looked for.
const PATIENCE: Duration = Duration::from_millis(100);

/// The message of each row that has one; the kind, count, first row and text of each warning; and the first failure.
type Summary<'py> =
    (Vec<Bound<'py, PyString>>, Vec<(String, usize, usize, String)>, Option<(usize, Py<PyBaseException>)>);

#[pyclass(frozen, module = "hdecay_slha._native")]
pub struct Scan(hdecay_slha::Scan);

#[pymethods]
impl Scan {
    #[new]
    fn new(
        request: Request,
        varied: Vec<String>,
        all_channels: bool,
        partial_widths: bool,
        patterns: Vec<String>,
    ) -> PyResult<Self> {
        let [varied, patterns] = [&varied, &patterns].map(|names| names.iter().map(String::as_str).collect::<Vec<_>>());
        let columns = Columns::default().all_channels(all_channels).partial_widths(partial_widths).only(&patterns);
        let scan =
            hdecay_slha::Scan::new(&request.slha()?, request.spectrum()?, &varied, &request.options()?, &columns);
        scan.map(Self).map_err(exception)
    }

    #[getter]
    fn inputs(&self) -> Vec<&str> {
        self.0.inputs().collect()
    }

    #[getter]
    fn columns(&self) -> Vec<&str> {
        self.0.columns().collect()
    }

    fn warnings(&self) -> Vec<(String, &str)> {
        doubts(self.0.warnings())
    }

    fn parameters(&self, values: Vec<f64>) -> PyResult<Vec<(&str, f64)>> {
        Ok(self.0.parameters(&values).map_err(exception)?.collect())
    }

    /// Fills `rows` and `statuses` for each row of `points`.
    fn run<'py>(
        &self,
        py: Python<'py>,
        points: PyReadonlyArray2<'py, f64>,
        mut rows: PyReadwriteArray2<'py, f64>,
        mut statuses: PyReadwriteArray1<'py, u8>,
        stop_at_failure: bool,
        jobs: Option<NonZeroUsize>,
    ) -> PyResult<Summary<'py>> {
        let (points, rows, statuses) = (points.as_slice()?, rows.as_slice_mut()?, statuses.as_slice_mut()?);
        let jobs = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let tally = py.detach(|| self.fill(points, rows, statuses, stop_at_failure, jobs))?;

        // Rows with the same message share one string.
        let mut strings = HashMap::new();
        let messages = (tally.messages.iter())
            .map(|(_, text)| strings.entry(text).or_insert_with(|| PyString::new(py, text)).clone())
            .collect();
        let doubts = (tally.doubts().into_iter())
            .map(|doubt| (format!("{:?}", doubt.first.kind()), doubt.count, doubt.first_row, doubt.first.to_string()))
            .collect();
        Ok((messages, doubts, tally.first_failure.map(|(row, error)| (row, exception(error).into_value(py)))))
    }
}

impl Scan {
    /// Batches are handed out in order and always finished, so the first failure does not depend on the threads.
    fn fill(
        &self,
        points: &[f64],
        rows: &mut [f64],
        statuses: &mut [u8],
        stop_at_failure: bool,
        jobs: usize,
    ) -> PyResult<Tally> {
        let (inputs, width) = (self.0.inputs().count(), self.0.columns().count());
        let threads = jobs.min(statuses.len().div_ceil(BATCH));
        let batches = Mutex::new(rows.chunks_mut(BATCH * width).zip(statuses.chunks_mut(BATCH)).enumerate());
        let stop = AtomicBool::new(false);
        let next = || batches.lock().ok().filter(|_| !stop.load(Ordering::Relaxed))?.next();
        let work = |after_batch: &mut dyn FnMut() -> PyResult<()>| -> PyResult<Tally> {
            let mut tally = Tally::default();
            while let Some((batch, (rows, statuses))) = next() {
                for (index, (row, status)) in (batch * BATCH..).zip(rows.chunks_mut(width).zip(statuses)) {
                    *status = tally.record(index, self.0.compute(&points[index * inputs..][..inputs], row));
                }
                if stop_at_failure && tally.first_failure.is_some() {
                    stop.store(true, Ordering::Relaxed);
                }
                after_batch().inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
            }
            Ok(tally)
        };
        thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, || work(&mut || Ok(()))).ok();
            let helpers: Vec<_> = (1..threads).map_while(spawn).collect();
            let mut checked = Instant::now();
            let mut tally = work(&mut || {
                if checked.elapsed() > PATIENCE {
                    Python::attach(|py| py.check_signals())?;
                    checked = Instant::now();
                }
                Ok(())
            })?;
            for helper in helpers {
                tally.merge(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
            }
            Ok(tally)
        })
    }
}

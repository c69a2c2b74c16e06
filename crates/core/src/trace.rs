//! How an algorithm reports its steps.

/// Receives the steps of an algorithm. A step is built only if it is wanted.
pub trait Trace<Step> {
    fn report(&mut self, step: impl FnOnce() -> Step);

    /// Whether further steps are kept. If not, an algorithm may take a short cut that is not taught.
    fn is_watched(&self) -> bool {
        true
    }
}

/// Ignores every step, so the algorithm runs at full speed.
pub struct NoTrace;

impl<Step> Trace<Step> for NoTrace {
    #[inline]
    fn report(&mut self, _step: impl FnOnce() -> Step) {}

    fn is_watched(&self) -> bool {
        false
    }
}

impl<Step> Trace<Step> for Vec<Step> {
    fn report(&mut self, step: impl FnOnce() -> Step) {
        self.push(step());
    }
}

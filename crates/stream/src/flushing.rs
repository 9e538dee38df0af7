//! The flushing stream.

use crate::step::next_output;
use crate::{Consume, Flush, Step, Steps, Stream};

/// The iterator made by [`Stream::flushing`].
#[derive(Clone, Debug)]
#[must_use = "streams are lazy"]
pub struct Flushing<S, I> {
    stream: Stream<S, I>,
}

impl<S, I> Flushing<S, I> {
    pub(crate) fn new(stream: Stream<S, I>) -> Self {
        Self { stream }
    }

    /// The state after the steps taken so far.
    pub fn state(&self) -> &S {
        self.stream.state()
    }
}

impl<S: Consume<I::Item> + Flush, I: Iterator> Steps for Flushing<S, I> {
    type Output = S::Output;

    fn step(&mut self) -> Option<Step<S::Output>> {
        self.stream.step().or_else(|| self.stream.state.flush().map(Step::Produced))
    }
}

impl<S: Consume<I::Item> + Flush, I: Iterator> Iterator for Flushing<S, I> {
    type Item = S::Output;

    fn next(&mut self) -> Option<S::Output> {
        next_output(self)
    }
}

//! What a state can do.

/// A state that takes in inputs of type `A`.
pub trait Consume<A> {
    /// Folds one input into the state.
    fn consume(&mut self, input: A);
}

/// A state that gives out what it is certain of.
pub trait Produce {
    /// What is given out.
    type Output;

    /// Takes the next output out of the state.
    ///
    /// `None` means that no output is certain yet, and must leave the state's meaning unchanged.
    fn produce(&mut self) -> Option<Self::Output>;
}

/// A state with more to give once it is known that no input follows.
pub trait Flush: Produce {
    /// Takes the next remaining output. It is called until it gives `None`.
    fn flush(&mut self) -> Option<Self::Output>;
}

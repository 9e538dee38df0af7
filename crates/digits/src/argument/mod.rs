//! The correctness argument as property tests. `docs/correctness.md` maps each claim to its test.

/// Makes `name::num`, `name::dashu` and so on from the generic function `name`.
macro_rules! on_every_backend {
    ($($name:ident),* $(,)?) => {$(
        mod $name {
            on_every_backend!(@one $name, num, Num);
            on_every_backend!(@one $name, dashu, Dashu);
            on_every_backend!(@one $name, ibig, Ibig);
            #[cfg(feature = "malachite")]
            on_every_backend!(@one $name, malachite, Malachite);
            #[cfg(feature = "gmp")]
            on_every_backend!(@one $name, rug, Rug);
        }
    )*};
    (@one $name:ident, $test:ident, $backend:ident) => {
        #[test]
        fn $test() {
            super::$name::<spigotlab_backend::$backend>();
        }
    };
}

mod engines;
mod post;
#[path = "../../../series/src/fold/tests/random.rs"]
mod random;

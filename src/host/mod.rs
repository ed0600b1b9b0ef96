//! The top floor: command line, window and inspector. It knows demos only through the catalogue that it is given.

pub mod cli;
mod context;
mod debug;
mod exercise;
mod inspect;
mod lint;
mod lookup;
mod output;
mod pace;
mod player;
mod playground;
mod record;
mod signals;
#[cfg(test)]
mod tests;
mod window;
mod workbench;

pub use inspect::texels::Texels;
pub use playground::Playground;

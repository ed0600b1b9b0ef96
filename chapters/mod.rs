//! The course: a folder per chapter, a file per demo.

mod chapter01;
mod chapter02;
mod chapter03;
mod chapter04;
mod chapter05;
mod chapter06;
mod chapter07;
mod chapter08;
mod chapter09;
mod chapter10;
mod chapter11;
mod chapter12;
mod chapter13;
mod chapter14;
mod chapter15;
mod chapter16;

use crate::kit::Catalogue;

pub const CATALOGUE: Catalogue = Catalogue {
    chapters: &[
        chapter01::CHAPTER,
        chapter02::CHAPTER,
        chapter03::CHAPTER,
        chapter04::CHAPTER,
        chapter05::CHAPTER,
        chapter06::CHAPTER,
        chapter07::CHAPTER,
        chapter08::CHAPTER,
        chapter09::CHAPTER,
        chapter10::CHAPTER,
        chapter11::CHAPTER,
        chapter12::CHAPTER,
        chapter13::CHAPTER,
        chapter14::CHAPTER,
        chapter15::CHAPTER,
        chapter16::CHAPTER,
    ],
};

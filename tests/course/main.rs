//! The course on real OpenGL: each demo's proof, and the checks that every demo must pass.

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
mod endurance;
mod every_demo;
mod floors;
mod images;
mod listing;
mod models;
mod notes;
mod pictures;
mod scenes;
mod support;
mod tracing;

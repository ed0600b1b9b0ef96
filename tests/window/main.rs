//! The real window, on X11 and Wayland. Needs Xvfb, xdotool, weston and a C compiler.
#![cfg(target_os = "linux")]

mod comforts;
mod debugger;
mod desktop_events;
mod driver;
mod editing;
mod exercises;
mod inspector;
mod recovery;
mod slow_frames;
mod typing;
mod using;
mod wayland;

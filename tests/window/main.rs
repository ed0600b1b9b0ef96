//! The real window, on X11. Needs Xvfb and xdotool.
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
mod using;
mod wayland;

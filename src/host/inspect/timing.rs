//! Milliseconds per pass.

use std::collections::VecDeque;
use std::time::Instant;

use glow::HasContext;
use serde::Serialize;

use super::recorder::unrecorded;
use crate::kit::gl::{Gl, Query};

#[derive(Clone, Debug, Serialize)]
pub struct PassTime {
    pub name: String,
    pub ms: f64,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// `GL_TIMESTAMP` queries, read some frames later, so the GPU never waits.
    GpuTimestamps,
    /// The clock around `glFinish`. A software renderer's queries miss the work that its threads have yet to do.
    CpuClock,
}

enum Stamp {
    Query(Query),
    Clock(Instant),
}

/// The start of each pass, then the end of the last.
#[derive(Default)]
struct Marks {
    names: Vec<String>,
    stamps: Vec<Stamp>,
}

pub struct PassTimer {
    gl: Gl,
    pub method: Method,
    /// Takes the place of the method for a frame that is paused now and then.
    pub working_clock: Option<fn() -> Instant>,
    current: Marks,
    in_flight: VecDeque<Marks>,
}

impl Method {
    pub fn for_driver(gl: &Gl) -> Self {
        if gl.is_software() { Self::CpuClock } else { Self::GpuTimestamps }
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::GpuTimestamps => "GPU timestamps",
            Self::CpuClock => "the clock around glFinish, as this is a software renderer",
        }
    }
}

impl PassTimer {
    pub fn new(gl: &Gl, method: Method) -> Self {
        Self { gl: gl.clone(), method, working_clock: None, current: Marks::default(), in_flight: VecDeque::new() }
    }

    pub fn start_pass(&mut self, name: &str) {
        self.current.names.push(name.to_owned());
        self.stamp();
    }

    pub fn end_frame(&mut self) {
        self.stamp();
        self.in_flight.push_back(std::mem::take(&mut self.current));
    }

    fn stamp(&mut self) {
        let stamp = unrecorded(|| match (self.method, self.working_clock) {
            (Method::CpuClock, clock) | (_, clock @ Some(_)) => {
                unsafe { self.gl.finish() };
                Some(Stamp::Clock(clock.unwrap_or(Instant::now)()))
            }
            (Method::GpuTimestamps, None) => {
                let query = Query::new(&self.gl, glow::TIMESTAMP, "pass time").ok()?;
                unsafe { self.gl.query_counter(query.handle(), glow::TIMESTAMP) };
                Some(Stamp::Query(query))
            }
        });
        self.current.stamps.extend(stamp);
    }

    pub fn is_waiting(&self) -> bool {
        !self.in_flight.is_empty()
    }

    /// The newest frame that the GPU has finished since the last call. It never waits.
    pub fn poll(&mut self) -> Option<Vec<PassTime>> {
        let is_ready = |marks: &mut Marks| match marks.stamps.last() {
            Some(Stamp::Query(last)) => unsafe {
                self.gl.get_query_parameter_u32(last.handle(), glow::QUERY_RESULT_AVAILABLE) != 0
            },
            _ => true,
        };
        let newest = std::iter::from_fn(|| self.in_flight.pop_front_if(is_ready)).last()?;
        Some(self.read(newest))
    }

    /// The last frame, however long that takes.
    pub fn wait(&mut self) -> Vec<PassTime> {
        let newest = self.in_flight.drain(..).next_back();
        newest.map(|marks| self.read(marks)).unwrap_or_default()
    }

    fn read(&self, marks: Marks) -> Vec<PassTime> {
        let nanoseconds =
            |query: &Query| unsafe { self.gl.get_query_parameter_u64(query.handle(), glow::QUERY_RESULT) };
        let between = |pair: &[Stamp]| match pair {
            [Stamp::Clock(start), Stamp::Clock(end)] => (*end - *start).as_secs_f64() * 1e3,
            [Stamp::Query(start), Stamp::Query(end)] => {
                nanoseconds(end).saturating_sub(nanoseconds(start)) as f64 / 1e6
            }
            _ => unreachable!("a frame keeps to one method"),
        };
        let times = marks.stamps.windows(2).map(between);
        marks.names.into_iter().zip(times).map(|(name, ms)| PassTime { name, ms }).collect()
    }
}

/// The passes of the last frame, each with its median over the frames that have it in the same place.
pub fn median_passes(frames: &[Vec<PassTime>]) -> Vec<PassTime> {
    let median = |(index, pass): (usize, &PassTime)| {
        let alike = frames.iter().filter_map(|frame| frame.get(index)).filter(|other| other.name == pass.name);
        PassTime { name: pass.name.clone(), ms: percentile(alike.map(|other| other.ms).collect(), 50) }
    };
    frames.last().into_iter().flatten().enumerate().map(median).collect()
}

/// By nearest rank.
pub fn percentile(mut values: Vec<f64>, percent: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() * percent).div_ceil(100) - 1]
}

/// With two digits that count, down to a microsecond: a GPU does a light pass in a few of those.
pub fn milliseconds(ms: f64) -> String {
    let decimals = 1 + [1.0, 0.1, 0.01].iter().filter(|&&step| ms < step).count();
    format!("{ms:.decimals$}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_light_pass_does_not_read_as_zero() {
        assert_eq!(
            [123.44, 1.26, 0.5, 0.0312, 0.00204].map(super::milliseconds),
            ["123.4", "1.3", "0.50", "0.031", "0.0020"]
        );
    }
}

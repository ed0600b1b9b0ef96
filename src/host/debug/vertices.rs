//! A page of a draw's vertices: attributes in, and outputs out.

use std::collections::BTreeMap;

use anyhow::Result;

use super::aside::Aside;
use super::probes::{Kind, NO_PIXEL, Probes};
use super::trace::{Step, steps};
use crate::host::player::{Player, Shot};
use crate::kit::glsl::Stage;
use crate::kit::glsl::rewrite::Role;

pub const VERTICES_PER_PAGE: u32 = 100;

#[derive(Default)]
pub struct VertexTable {
    /// The least and the greatest `gl_VertexID` of the instance.
    pub ids: Option<[u32; 2]>,
    /// By `gl_VertexID`. Every row has the same names.
    pub rows: BTreeMap<u32, Vec<Step>>,
}

/// Pages count from the draw's first vertex.
pub fn vertex_table(
    probes: &mut Probes,
    player: &mut Player,
    shot: Shot,
    draw: usize,
    instance: u32,
    page: u32,
) -> Result<VertexTable> {
    let mut table = VertexTable::default();
    player.probe(shot, &mut |gl, call| {
        if call.number == draw && !call.is_dispatch {
            let (aside, probe) = (Aside::new(gl, call)?, probes.get(gl, call.program, Kind::Ends)?);
            table.ids = probes.log(&aside, &probe, [u32::MAX, instance, 0], NO_PIXEL)?.header.vertices;
            let first = table.ids.map_or(0, |[least, _]| least).saturating_add(page.saturating_mul(VERTICES_PER_PAGE));
            let log = probes.log(&aside, &probe, [first, instance, VERTICES_PER_PAGE - 1], NO_PIXEL)?;
            let text = call.program.and_then(|program| program.stage(Stage::Vertex));
            for mut row in log.invocations.iter().filter_map(|invocation| Some(steps(text?, &probe, invocation))) {
                let id = row.first().map_or(0, |identity| identity.numbers[0] as u32);
                row.retain(|step| step.role != Role::Identity && step.name != "gl_VertexID");
                row.sort_by_key(|step| (step.role != Role::Input, step.name != "gl_Position"));
                table.rows.insert(id, row);
            }
        }
        (call.proceed)();
        Ok(())
    })?;
    Ok(table)
}

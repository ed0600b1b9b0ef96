//! A program built again with one stage rewritten, to stand in for the original in a draw.

use anyhow::{Context, Result, anyhow};
use glow::HasContext;

use super::compile::Linked;
use super::interface::{ActiveUniform, Numbers, active_uniforms};
use super::program::Program;
use super::stage::StageText;
use crate::kit::gl::Gl;
use crate::kit::gl::introspect::BlockKind;
use crate::kit::glsl::rewrite::Rewrite;
use crate::kit::glsl::{Scalar, Stage};

pub struct Variant {
    linked: Linked,
    uniforms: Vec<ActiveUniform>,
}

impl Variant {
    /// Also returns what `change` does.
    pub fn build<T>(
        gl: &Gl,
        original: &Program,
        stage: Stage,
        change: impl FnOnce(&mut Rewrite) -> T,
    ) -> Result<(Self, T)> {
        let changed =
            original.stage(stage).with_context(|| format!("program \"{}\" has no {stage} shader", original.name()))?;
        let refusal = |line, reason: &str| {
            anyhow!("{}", changed.expanded.diagnostic(line, format!("cannot be traced: {reason}")))
        };
        if !changed.can_store() {
            return Err(refusal(None, &format!("this driver lets no {stage} shader write to a buffer")));
        }
        let mut rewrite =
            Rewrite::new(changed.unit().map_err(|error| refusal(Some(error.line), &error.reason))?, stage);
        // With tests switched off, fragments run that the frame itself never met.
        if original.is_guarded {
            rewrite.guard_loops(None);
        }
        let result = change(&mut rewrite);
        let mut texts: Vec<_> = original.stages().iter().map(StageText::to_link).collect();
        let place = original.stages().iter().position(|it| it.stage() == stage).unwrap_or_default();
        texts[place] = changed.made_safe(rewrite.finish());
        let linked = Linked::from_texts(gl, original.name(), &texts).map_err(|log| {
            let first = log.lines().find(|line| !line.contains("warning")).unwrap_or_default();
            refusal(None, &format!("the driver does not build it with the tracing added ({first})"))
        })?;
        Ok((Self { uniforms: active_uniforms(gl, linked.handle), linked }, result))
    }

    pub fn handle(&self) -> glow::Program {
        self.linked.handle
    }

    /// Takes over the original's uniforms and block bindings as they are now, and becomes the program in use.
    pub fn stand_in_for(&self, original: &Program) {
        let (gl, handle) = (&self.linked.gl, self.linked.handle);
        let theirs: std::collections::HashMap<&str, _> =
            original.uniforms().iter().map(|it| (it.name.as_str(), it)).collect();
        for uniform in self.uniforms.iter().filter(|uniform| !uniform.is_double()) {
            let value = match theirs.get(uniform.name.as_str()) {
                Some(twin) => Some(twin.read(gl, original.handle())),
                None => meant_for(uniform, original),
            };
            value.into_iter().for_each(|value| value.upload(gl, handle, uniform.location));
        }
        for block in original.blocks() {
            unsafe {
                match block.kind {
                    BlockKind::Uniform => gl
                        .get_uniform_block_index(handle, &block.name)
                        .map(|index| gl.uniform_block_binding(handle, index, block.binding)),
                    BlockKind::Storage => gl
                        .get_shader_storage_block_index(handle, &block.name)
                        .map(|index| gl.shader_storage_block_binding(handle, index, block.binding)),
                };
            }
        }
        unsafe { gl.use_program(Some(handle)) };
    }
}

/// A uniform that only the tracing keeps alive gets what the lesson would have given it.
fn meant_for(uniform: &ActiveUniform, original: &Program) -> Option<Numbers> {
    let mut value = original.unwanted_value(uniform.name.strip_suffix("[0]").unwrap_or(&uniform.name))?;
    let (given, wanted) = (value.shape, uniform.stored_shape());
    value.words.truncate(uniform.length * given.components());
    (given == wanted || wanted.scalar == Scalar::Bool && given.components() == wanted.components()).then_some(value)
}

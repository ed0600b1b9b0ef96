//! Makes a fragment shader output one of its values in place of its colours.

use super::edits::Rewrite;
use super::sites::{Marker, Site};

impl Rewrite<'_> {
    /// The one output is the last value at a wanted site, or NaN if there was none. A matrix gives its first column.
    /// With `only_layer`, fragments for other layers are discarded.
    pub fn paint(&mut self, only_layer: Option<i32>, is_wanted: &dyn Fn(&Site) -> bool) -> Vec<Site> {
        self.drop_outputs();
        let has_value = |site: &Site| site.shape.is_some() && is_wanted(site);
        let marker = Marker::mark(self, &[], &has_value);
        let (shapes, sites) = (marker.shapes(), marker.sites);

        self.top += "layout(location = 0) out vec4 pgx_paint; vec4 pgx_shown = uintBitsToFloat(uvec4(0x7fc00000u));\n";
        for shape in shapes {
            let mut channels = shape.components_of("value");
            channels.truncate(shape.rows);
            channels.resize(4, "0".to_owned());
            let shown = format!("pgx_shown = vec4({});", channels.join(", "));
            self.top += &format!("{shape} pgx_note(uint site, {shape} value) {{ {shown} return value; }}\n");
        }
        self.on_end += "pgx_paint = pgx_shown;\n";
        self.on_end.extend(only_layer.map(|layer| format!("if (gl_Layer != {layer}) discard;\n")));
        sites
    }
}

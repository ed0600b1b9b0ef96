//! What the lit scenes of chapters 11 to 16 share and do not teach. Its shaders are in `glsl/common/scene/`.

mod cube;
mod daylight;
mod finish;
mod framing;
mod full_material;
mod lights;
mod maps;
mod objects;
mod occlusion;
mod sets;
mod sky;
mod stage;
mod table;

pub use cube::{empty_cube, render_cube};
pub use finish::{Finish, SMOOTH_EDGES, TONE_MAP};
pub use framing::framed;
pub use full_material::FullMaterial;
pub use lights::{BULBS, PointLight, draw_bulbs, fireflies};
pub use objects::{Scene, SceneMaterial};
pub use sets::{AVENUE_VIEW, COURTYARD_VIEW, NIGHT_VIEW, Role, Set, TERRACE_VIEW, ball_at, glaze, metal};
pub use sky::{SKY, SKY_CUBE, SKY_LINEAR, Sky};
pub use stage::{CAMERA_MIRROR, DEPTH_ONLY, Mood, STAGE_MIRROR, SUNLIT, SUNLIT_LINEAR, Stage};
pub use table::Table;

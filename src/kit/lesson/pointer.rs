use glam::{IVec2, Vec2};

use super::Camera;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Button {
    Left,
    Right,
    Middle,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PointerAction {
    Press(Button),
    Drag(Button),
    Release(Button),
    /// Follows a `Release` close to its `Press`.
    Click(Button),
    /// Notches of the wheel; away from the user is positive.
    Wheel(f32),
}

/// A mouse event over the picture.
pub struct Pointer {
    pub action: PointerAction,
    /// In pixels of the picture, from its bottom left corner, like `gl_FragCoord`.
    pub position: Vec2,
    /// In an image demo: in pixels of the image, from its bottom left corner, whatever the pan and zoom.
    pub image_position: Vec2,
    /// In an image demo: pixels of the picture per pixel of the image.
    pub image_scale: f32,
    pub picture_size: IVec2,
    pub camera: Camera,
}

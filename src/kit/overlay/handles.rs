//! Points on an image that the mouse picks up. Places are in widths and heights of the image, from its bottom left.

use glam::{IVec2, Vec2};

use super::marks::mark_scale;
use crate::kit::lesson::{Button, Frame, Pointer, PointerAction};

/// How near the pointer must come to a handle, in pixels of a picture of 800×600.
const REACH: f32 = 14.0;

#[derive(Clone, Copy)]
pub struct Handle {
    pub place: Vec2,
    /// In pixels of the image. Even a handle of radius 0 can be picked up from nearby.
    pub radius: f32,
}

impl Handle {
    pub fn point(place: Vec2) -> Self {
        Self { place, radius: 0.0 }
    }
}

/// What the learner asks for. Handles are counted in the order given to `Handles::edit`.
#[derive(Clone, Copy)]
pub enum Edit {
    /// A drag that started on a handle.
    Move { index: usize, to: Vec2 },
    /// A click on the image, away from every handle.
    Add(Vec2),
    /// A right click on a handle.
    Remove(usize),
    /// The wheel over a handle.
    Turn { index: usize, notches: f32 },
}

pub struct Handles {
    image_size: IVec2,
    held: Option<Held>,
}

#[derive(Clone, Copy)]
struct Held {
    index: usize,
    /// From the pointer to the handle, so that picking it up does not make it jump.
    offset: Vec2,
}

impl Handles {
    pub fn new(image_size: IVec2) -> Self {
        Self { image_size, held: None }
    }

    /// `None` leaves the event to panning and zooming.
    pub fn edit(&mut self, pointer: &Pointer, handles: &[Handle]) -> Option<Edit> {
        let at = pointer.image_position / self.image_size.as_vec2();
        let under = self.under(pointer, handles);
        match pointer.action {
            PointerAction::Press(Button::Left) => {
                self.held = under.map(|index| Held { index, offset: handles[index].place - at });
                None
            }
            PointerAction::Drag(Button::Left) => {
                let held = self.held.filter(|held| held.index < handles.len())?;
                Some(Edit::Move { index: held.index, to: at + held.offset })
            }
            PointerAction::Click(Button::Left) => {
                (self.held.is_none() && at == at.clamp(Vec2::ZERO, Vec2::ONE)).then_some(Edit::Add(at))
            }
            PointerAction::Click(Button::Right) => under.map(Edit::Remove),
            PointerAction::Wheel(notches) => under.map(|index| Edit::Turn { index, notches }),
            _ => None,
        }
    }

    /// The nearest of those within reach.
    fn under(&self, pointer: &Pointer, handles: &[Handle]) -> Option<usize> {
        let reach = REACH * mark_scale(pointer.picture_size).max(0.5) / pointer.image_scale;
        let distance =
            |index: &usize| pointer.image_position.distance(handles[*index].place * self.image_size.as_vec2());
        let in_reach = (0..handles.len()).filter(|index| distance(index) <= handles[*index].radius.max(reach));
        in_reach.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The pixel of the picture at which a place is shown.
    pub fn pixel(&self, frame: &Frame, place: Vec2) -> Vec2 {
        frame.image_placement(self.image_size).to_picture(place * self.image_size.as_vec2())
    }
}

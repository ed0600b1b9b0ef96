//! The mouse over the picture: the demo has the first say, and what it leaves orbits, pans and zooms.

use glam::{IVec2, Vec2};

use super::view_params::{DISTANCE, PAN, PITCH, WIPE, YAW, ZOOM};
use super::{Group, Player};
use crate::kit::{Placement, Pointer, PointerAction};

const DEGREES_PER_PICTURE_HEIGHT: f32 = 200.0;
const ZOOM_PER_NOTCH: f32 = 1.15;
const WIPE_GRAB_PIXELS: f32 = 8.0;

impl Player {
    /// Positions are in pixels of the picture, from its bottom left; `moved` is the step since the last event.
    /// Returns whether the demo took the event.
    pub fn pointer(&mut self, action: PointerAction, position: Vec2, moved: Vec2) -> bool {
        self.pass_pointer(action, position, moved, true)
    }

    /// `pointer`, with the demo left out.
    pub fn navigate(&mut self, action: PointerAction, position: Vec2, moved: Vec2) {
        self.pass_pointer(action, position, moved, false);
    }

    /// After a draft, which is drawn smaller than it is shown.
    pub fn show_at(&mut self, size: IVec2) {
        self.shown_size = Some(size);
    }

    pub fn image_placement(&self, image_size: IVec2, picture_size: IVec2) -> Placement {
        self.settings.image_view().place(image_size, picture_size)
    }

    fn pass_pointer(&mut self, action: PointerAction, position: Vec2, moved: Vec2, asks_demo: bool) -> bool {
        let Some(size) = self.shown_size else { return false };
        let image_size = self.image_size().unwrap_or(size);
        let placement = self.image_placement(image_size, size);
        let pointer = Pointer {
            action,
            position,
            image_position: placement.to_image(position),
            image_scale: placement.scale,
            picture_size: size,
            camera: self.camera(size),
        };
        let params = self.settings.values(|group| group == Group::Demo);
        let taken = self.demo.as_mut().filter(|_| asks_demo).and_then(|demo| demo.pointer(&self.gl, &pointer, &params));
        let is_taken = taken.is_some();
        match (taken, action) {
            (Some(values), _) => self.settings.set_group(Group::Demo, values),
            (None, PointerAction::Drag(_)) => self.drag_view(&pointer, moved, image_size),
            (None, PointerAction::Wheel(notches)) => self.zoom_view(&pointer, ZOOM_PER_NOTCH.powf(notches), image_size),
            (None, _) => {}
        }
        is_taken
    }

    fn drag_view(&mut self, pointer: &Pointer, moved: Vec2, image_size: IVec2) {
        let size = pointer.picture_size.as_vec2();
        let wipe = self.settings.image_view().wipe;
        if wipe > 0.0 && (pointer.position.x - moved.x - wipe * size.x).abs() < WIPE_GRAB_PIXELS {
            return self.settings.change_view(WIPE, |_: f32| pointer.position.x / size.x);
        }
        let degrees = moved / size.y * DEGREES_PER_PICTURE_HEIGHT;
        self.settings.change_view(YAW, |yaw: f32| (yaw - degrees.x + 180.0).rem_euclid(360.0) - 180.0);
        self.settings.change_view(PITCH, |pitch: f32| pitch - degrees.y);
        self.settings.change_view(PAN, |pan: Vec2| pan - moved / (image_size.as_vec2() * pointer.image_scale));
    }

    fn zoom_view(&mut self, pointer: &Pointer, factor: f32, image_size: IVec2) {
        self.settings.change_view(DISTANCE, |distance: f32| distance / factor);
        self.settings.change_view(ZOOM, |zoom: f32| zoom * factor);
        // The point of the image under the pointer stays there.
        let zoomed = self.image_placement(image_size, pointer.picture_size);
        let slip = zoomed.to_image(pointer.position) - pointer.image_position;
        self.settings.change_view(PAN, |pan: Vec2| pan - slip / image_size.as_vec2());
    }
}

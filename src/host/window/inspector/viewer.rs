//! The large view of one target, in the picture's place, and the controls for how it is shown.

use std::rc::{Rc, Weak};

use glam::{IVec2, UVec2, Vec2};

use super::magnifier;
use crate::host::inspect::capture::TargetImage;
use crate::host::inspect::preview::{Decoding, Look, Range};
use crate::host::inspect::texels::{Data, Texels};
use crate::host::inspect::textures::PICTURE;
use crate::host::window::gui::{GuiImage, Ui, theme};
use crate::host::window::layout::Area;
use crate::host::workbench::inspector::Inspect;
use crate::host::workbench::{Action, Workbench};
use crate::kit::Camera;
use crate::kit::gl::Gl;

const MAX_SHOWN_SIDE: u32 = 2048;

#[derive(Default)]
pub struct Viewer {
    painted: Option<Painted>,
}

pub struct Viewed {
    /// The top left corner and the size that the image got.
    pub place: [Vec2; 2],
    pub hovered: Option<UVec2>,
}

struct Painted {
    texels: Weak<Texels>,
    look: Look,
    range: Range,
    image: GuiImage,
}

impl Viewer {
    /// `shown` covers the live picture. The magnifier lists the values of `others` too.
    pub fn draw(
        &mut self,
        ui: Ui,
        bench: &Workbench,
        area: Area,
        is_hovered: bool,
        shown: Option<&TargetImage>,
        others: &[TargetImage],
    ) -> Viewed {
        let mut place = [area.origin.as_vec2(), area.size.as_vec2()];
        let (mut look, mut range) = (Look::default(), Range { black: 0.0, white: 1.0 });
        if let Some(painted) =
            shown.and_then(|shown| self.paint(bench.player.gl(), shown, bench.inspector.look_of(shown)))
        {
            let [from, to] = [place[0], place[0] + place[1]].map(|corner| corner.to_array());
            ui.get_window_draw_list().add_rect(from, to, theme::WELL).filled(true).build();
            place = painted.image.draw_fitted(&ui, place[0], place[1]);
            (look, range) = (painted.look, painted.range);
        }
        let Some(magnified) = shown.or(others.iter().find(|image| image.name == PICTURE)) else {
            return Viewed { place, hovered: None };
        };
        let inside = (Vec2::from(ui.io().mouse_pos) + 0.5 - place[0]) / place[1];
        if is_hovered && inside.min_element() >= 0.0 && inside.max_element() < 1.0 {
            let size = magnified.texels.size();
            let texel = (inside.with_y(1.0 - inside.y) * size.as_vec2()).as_uvec2().min(size - UVec2::ONE);
            magnifier::draw(ui, magnified, Look { range: Some(range), ..look }, texel, others);
            return Viewed { place, hovered: Some(texel) };
        }
        Viewed { place, hovered: None }
    }

    fn paint(&mut self, gl: &Gl, shown: &TargetImage, look: Look) -> Option<&Painted> {
        let is_current = |it: &Painted| it.look == look && it.texels.ptr_eq(&Rc::downgrade(&shown.texels));
        if !self.painted.as_ref().is_some_and(is_current) {
            let range = look.range.unwrap_or_else(|| look.fitted_range(&shown.texels));
            let image = GuiImage::new(gl, &Look { range: Some(range), ..look }.paint(&shown.texels, MAX_SHOWN_SIDE));
            self.painted = Some(Painted { texels: Rc::downgrade(&shown.texels), look, range, image: image.ok()? });
        }
        self.painted.as_ref()
    }

    pub fn controls(&self, ui: Ui, shown: &TargetImage, bench: &Workbench, actions: &mut Vec<Action>) {
        let look = &mut bench.inspector.look_of(shown);
        let unpacked = matches!(look.decoding, Decoding::Halves(_) | Decoding::Bytes(_));
        let channels = if unpacked { 4 } else { shown.texels.channels() };
        if channels > 1 {
            let _id = ui.push_id("channel");
            let options = [("RGB", None), ("R", Some(0)), ("G", Some(1)), ("B", Some(2)), ("A", Some(3))];
            look.channel = ui.pick(&look.channel, &options[..=channels]).unwrap_or(look.channel);
        }
        if shown.is_depth {
            depth_decoding(ui, look, bench.player.camera(IVec2::ONE));
        } else if matches!(shown.texels.data, Data::Unsigned(_) | Data::Signed(_)) {
            integer_decoding(ui, look, shown.texels.channels());
        }

        let in_use = look.range.or(self.painted.as_ref().map(|painted| painted.range));
        let mut ends = in_use.map_or([0.0, 1.0], |range| [range.black, range.white]);
        ui.set_next_item_width(170.0 * ui.scale);
        let speed = ((ends[1] - ends[0]).abs() / 200.0).max(1e-6);
        if imgui::Drag::new("range").speed(speed).display_format("%.5g").build_array(&ui, &mut ends) {
            look.range = Some(Range { black: ends[0], white: ends[1] });
        }
        ui.help("The values shown as black and as white. NaN is magenta, and infinity cyan.");
        ui.same_line();
        let mut is_fitted = look.range.is_none();
        if ui.checkbox("fit", &mut is_fitted) {
            look.range = in_use.filter(|_| !is_fitted);
        }
        if *look != bench.inspector.look_of(shown) {
            actions.push(Action::Inspect(Inspect::Look { subject: shown.name.clone(), look: *look }));
        }
    }
}

fn depth_decoding(ui: Ui, look: &mut Look, camera: Camera) {
    let mut is_linear = look.decoding != Decoding::Stored;
    if ui.checkbox("linear", &mut is_linear) {
        let (near, far) = if camera.near > 0.0 { (camera.near, camera.far) } else { (0.1, 100.0) };
        (look.decoding, look.range) =
            (if is_linear { Decoding::LinearDepth { near, far } } else { Decoding::Stored }, None);
    }
    crate::host::window::gui::mark(&ui, "linear");
    ui.help("Undoes a perspective projection, to give distance along the view. A light's planes may differ from the camera's.");
    if let Decoding::LinearDepth { near, far } = &mut look.decoding {
        let mut planes = [*near, *far];
        ui.same_line();
        ui.set_next_item_width(150.0 * ui.scale);
        imgui::Drag::new("near, far").speed(0.02).range(0.001, 1e4).build_array(&ui, &mut planes);
        [*near, *far] = planes;
    }
}

fn integer_decoding(ui: Ui, look: &mut Look, channels: usize) {
    let _id = ui.push_id("decoding");
    let mut options = vec![("integers".to_owned(), Decoding::Stored), ("float bits".to_owned(), Decoding::FloatBits)];
    for (channel, name) in ["R", "G", "B", "A"].into_iter().enumerate().take(channels) {
        options.push((format!("bytes of {name}"), Decoding::Bytes(channel)));
        options.push((format!("halves from {name} on"), Decoding::Halves(channel)));
    }
    let mut chosen = options.iter().position(|(_, decoding)| *decoding == look.decoding).unwrap_or(0);
    ui.set_next_item_width(190.0 * ui.scale);
    if ui.combo("read as", &mut chosen, &options, |(label, _)| label.into()) {
        *look = Look { decoding: options[chosen].1, ..Look::default() };
    }
}

//! A control for each parameter, and the readouts.

use imgui::{ColorEditFlags, Drag, SliderFlags, TreeNodeFlags};

use crate::host::player::{Group, Setting};
use crate::host::window::gui::{Ui, mark, theme};
use crate::host::workbench::{Action, OnShow, Workbench};
use crate::kit::InputKind;
use crate::kit::Readout;
use crate::kit::media::Up;
use crate::kit::params::{Param, Style, Value};

/// The share of a row that a control's name gets.
const NAME_SHARE: f32 = 0.44;
/// A longer readout is plotted rather than listed.
const MAX_LISTED_NUMBERS: usize = 32;

/// A value that is still being typed. The demo sees it on Enter, and not the 9 on the way to 999.
pub struct Typed {
    setting: usize,
    /// A save or a dropped file can put another control in that place meanwhile.
    param: Param,
    value: Value,
}

pub fn draw(ui: Ui, bench: &Workbench, typed: &mut Option<Typed>, actions: &mut Vec<Action>) {
    let _demo = ui.push_id(bench.player.lesson.id());
    ui.align_text_to_frame_padding();
    {
        let _font = ui.push_font(ui.fonts.bold);
        ui.text("Controls");
    }
    ui.same_line_with_pos(ui.content_region_max()[0] - ui.calc_text_size("Reset")[0] - 14.0 * ui.scale);
    if ui.marked_button("Reset") {
        actions.push(Action::Reset);
    }
    ui.help("Everything back to its default (R). Right-click a name to reset only that.");
    group(ui, bench, Group::Demo, typed, actions);
    if bench.player.inputs().model.is_some() && bench.player.takes(InputKind::Model) {
        up_switch(ui, bench.player.inputs().up, actions);
    }

    if bench.player.settings.in_group(Group::Uniform).next().is_some() {
        ui.heading("Uniforms in the shaders");
        group(ui, bench, Group::Uniform, typed, actions);
    }
    if bench.player.readouts().next().is_some() {
        ui.heading("Readouts");
        // A draft leaves them out of date, or counts its own pixels.
        let _dim = ui.begin_disabled(bench.drawing.on_show == OnShow::Draft);
        bench.player.readouts().for_each(|it| readout(ui, it.name, &it.value));
    }
    if bench.player.settings.in_group(Group::View).next().is_some() {
        ui.spacing();
        let flags =
            if bench.player.image_size().is_some() { TreeNodeFlags::DEFAULT_OPEN } else { TreeNodeFlags::empty() };
        let _quiet = ui.push_style_color(imgui::StyleColor::Header, [0.0; 4]);
        if ui.collapsing_header("View", flags) {
            group(ui, bench, Group::View, typed, actions);
        }
    }
}

fn up_switch(ui: Ui, up: Up, actions: &mut Vec<Action>) {
    let mut is_z = up == Up::Z;
    if ui.checkbox("z is up in my model", &mut is_z) {
        actions.push(Action::SetUp(if is_z { Up::Z } else { Up::Y }));
    }
    mark(&ui, "z-up");
    ui.help("Stands up a model that lies on its back, as --up z does.");
}

fn group(ui: Ui, bench: &Workbench, group: Group, typed: &mut Option<Typed>, actions: &mut Vec<Action>) {
    for (index, setting) in bench.player.settings.all.iter().enumerate().filter(|(_, it)| it.group == group) {
        let _id = ui.push_id_usize(index);
        let unfinished = typed.take_if(|typed| typed.setting == index);
        let unfinished = unfinished.filter(|typed| typed.param == setting.param).map(|typed| typed.value);
        let value = control(ui, setting, unfinished.unwrap_or_else(|| setting.value.clone()));
        if ui.is_item_active() && ui.io().want_text_input {
            *typed = Some(Typed { setting: index, param: setting.param.clone(), value });
        } else if value != setting.value {
            actions.push(Action::Set { setting: index, value });
        }
    }
}

/// Starts a row. A long name gets a line to itself.
fn name(ui: Ui, name: &str, color: theme::Color, on_name: impl FnOnce()) {
    let column = ui.cursor_pos()[0] + NAME_SHARE * ui.content_region_avail()[0];
    let fits = ui.cursor_pos()[0] + ui.calc_text_size(name)[0] + 4.0 * ui.scale < column;
    ui.text_colored(color, name);
    on_name();
    if fits {
        ui.same_line_with_pos(column);
    }
    ui.set_next_item_width(-1.0);
}

fn control(ui: Ui, setting: &Setting, mut value: Value) -> Value {
    let param = &setting.param;
    let color = if value == param.default { theme::TEXT } else { theme::ACCENT };
    let help = || format!("{}\n--set {}={}", param.help.replace('`', ""), param.name, param.format(&setting.value));
    let mut wants_default = false;
    let mut on_name = || {
        wants_default = ui.is_item_clicked_with_button(imgui::MouseButton::Right);
        if ui.is_item_hovered() {
            ui.help(help());
        }
    };
    if let Value::Bool(on) = &mut value {
        let _color = ui.push_style_color(imgui::StyleColor::Text, color);
        ui.checkbox(&param.name, on);
        drop(_color);
        on_name();
    } else {
        ui.align_text_to_frame_padding();
        name(ui, &param.name, color, on_name);
        editor(ui, param, &mut value);
        if ui.is_item_hovered() {
            ui.help(help());
        }
    }
    mark(&ui, &param.name);
    if wants_default { param.default.clone() } else { value }
}

fn editor(ui: Ui, param: &Param, value: &mut Value) {
    let flags = if param.style == Style::Logarithmic { SliderFlags::LOGARITHMIC } else { SliderFlags::empty() };
    // imgui's sliders abort beyond this.
    let is_dragged = param.style == Style::Unbounded || param.min < -1e9 || param.max > 1e9;
    match value {
        Value::Bool(_) => {}
        Value::Int(number) if is_dragged => drop(Drag::new("##value").speed(0.2).build(&ui, number)),
        Value::Int(number) => {
            let slider = ui.slider_config("##value", param.min as i32, param.max as i32).flags(flags);
            ui.gauged(param.share_of_range(*number as f32), || slider.build(number));
        }
        Value::Float(number) if is_dragged => drop(Drag::new("##value").speed(0.01).build(&ui, number)),
        Value::Float(number) => {
            let format = if param.max - param.min < 0.1 { "%.5f" } else { "%.3f" };
            let slider = ui.slider_config("##value", param.min, param.max).flags(flags).display_format(format);
            ui.gauged(param.share_of_range(*number), || slider.build(number));
        }
        Value::Choice(chosen) => {
            let Some(_list) =
                ui.begin_combo_with_flags("##value", &param.choices[*chosen], imgui::ComboBoxFlags::HEIGHT_LARGEST)
            else {
                return;
            };
            for (index, choice) in param.choices.iter().enumerate() {
                if ui.selectable_config(choice).selected(index == *chosen).build() {
                    *chosen = index;
                }
                mark(&ui, format_args!("{}={choice}", param.name));
            }
        }
        Value::Vector(numbers) if param.max_items.is_some() => list_editor(ui, param, numbers),
        Value::Vector(numbers) => vector_editor(ui, param, numbers),
    }
}

fn vector_editor(ui: Ui, param: &Param, numbers: &mut [f32]) {
    let flags = ColorEditFlags::FLOAT
        | ColorEditFlags::NO_INPUTS
        | ColorEditFlags::ALPHA_BAR
        | ColorEditFlags::ALPHA_PREVIEW_HALF;
    let is_color = param.style == Style::Color;
    if let (true, Ok(rgb)) = (is_color, <&mut [f32; 3]>::try_from(&mut *numbers)) {
        ui.color_edit3_config("##value", rgb).flags(flags).build();
    } else if let (true, Ok(rgba)) = (is_color, <&mut [f32; 4]>::try_from(&mut *numbers)) {
        ui.color_edit4_config("##value", rgba).flags(flags).build();
    } else {
        let speed = if param.style == Style::Unbounded { 0.01 } else { (param.max - param.min) / 300.0 };
        let _tight = ui.push_style_var(imgui::StyleVar::FramePadding([0.0, 3.0 * ui.scale]));
        let format =
            if numbers.len() > 2 && numbers.iter().any(|number| number.abs() >= 10.0) { "%.0f" } else { "%.2f" };
        Drag::new("##value")
            .speed(speed)
            .display_format(format)
            .flags(SliderFlags::NO_ROUND_TO_FORMAT)
            .build_array(&ui, numbers);
    }
}

/// The mouse does the real editing; the pop-up gives the numbers.
fn list_editor(ui: Ui, param: &Param, numbers: &mut Vec<f32>) {
    let count = numbers.len() / param.components;
    if ui.button_with_size(format!("{count} in the list…###list"), [-1.0, 0.0]) {
        ui.open_popup("items");
    }
    ui.popup("items", || {
        let mut removed = None;
        for (index, item) in numbers.chunks_exact_mut(param.components).enumerate() {
            let _id = ui.push_id_usize(index);
            ui.set_next_item_width(60.0 * ui.scale * param.components as f32);
            vector_editor(ui, param, item);
            ui.same_line();
            if ui.button("Remove") {
                removed = Some(index * param.components);
            }
        }
        if let Some(start) = removed {
            numbers.drain(start..start + param.components);
        }
        if count == 0 {
            ui.text("Empty. Use the mouse on the picture.");
        }
    });
}

fn readout(ui: Ui, label: &str, value: &Readout) {
    let plotted: Vec<f32> = match value {
        Readout::Integers(values) if values.len() > MAX_LISTED_NUMBERS => values.iter().map(|&it| it as f32).collect(),
        Readout::Floats(values) if values.len() > MAX_LISTED_NUMBERS => values.clone(),
        _ => Vec::new(),
    };
    if !plotted.is_empty() {
        name(ui, label, theme::TEXT, || {});
        // imgui would skip values to fit the width, and miss a spike.
        let groups = plotted.chunks(plotted.len().div_ceil(64));
        let plotted: Vec<f32> = groups.map(|group| group.iter().copied().fold(0.0, f32::max)).collect();
        return ui
            .plot_histogram(format!("##{label}"), &plotted)
            .scale_min(0.0)
            .graph_size([0.0, 34.0 * ui.scale])
            .build();
    }
    let text = value.to_string();
    ui.text(label);
    ui.flow(text.chars().count() as f32 * 7.4 * ui.scale);
    ui.code(theme::GOOD, text);
}

//! Colours and spacing.

use imgui::{Style, StyleColor};

pub type Color = [f32; 4];

const fn rgb(hex: u32) -> Color {
    [(hex >> 16) as f32 / 255.0, (hex >> 8 & 255) as f32 / 255.0, (hex & 255) as f32 / 255.0, 1.0]
}

pub const PANEL: Color = rgb(0x1b1e26);
pub const WELL: Color = rgb(0x12141a);
pub const LINE: Color = rgb(0x333947);
pub const TEXT: Color = rgb(0xe3e6ec);
pub const DIM: Color = rgb(0x969eae);
pub const ACCENT: Color = rgb(0x74b4ff);
pub const CODE: Color = rgb(0xf0c987);
pub const GOOD: Color = rgb(0x8fd6a0);
pub const KEYWORD: Color = rgb(0xd2a0f5);
pub const SELECTED: Color = rgb(0x2f4d78);
pub const WARNING_GROUND: Color = rgb(0x433a20);
pub const ERROR: Color = rgb(0xff8f87);
pub const ERROR_GROUND: Color = rgb(0x47222a);

pub fn apply(style: &mut Style) {
    use StyleColor::*;
    style.window_padding = [12.0, 8.0];
    style.frame_padding = [7.0, 3.0];
    style.item_spacing = [8.0, 5.0];
    style.cell_padding = [5.0, 2.0];
    style.window_min_size = [4.0, 4.0];
    style.scrollbar_size = 11.0;
    style.window_border_size = 0.0;
    style.indent_spacing = 14.0;
    (style.frame_rounding, style.grab_rounding, style.popup_rounding, style.tab_rounding) = (4.0, 3.0, 4.0, 4.0);

    let palette: [(Color, &[StyleColor]); 12] = [
        (TEXT, &[Text]),
        (DIM, &[TextDisabled]),
        (PANEL, &[WindowBg]),
        (rgb(0x252a35), &[PopupBg, MenuBarBg, TableHeaderBg, Tab, TitleBg, TitleBgActive]),
        (LINE, &[Border, Separator, TableBorderLight, TableBorderStrong]),
        (rgb(0x2b3140), &[FrameBg, Button]),
        (rgb(0x3a4459), &[FrameBgHovered, ButtonHovered, HeaderHovered, TabHovered, ScrollbarGrab]),
        (SELECTED, &[FrameBgActive, ButtonActive, Header, HeaderActive, TabActive]),
        (rgb(0x4a7fc4), &[PlotHistogram]),
        // Faint, so that the digits over it can be read.
        ([0.29, 0.5, 0.77, 0.35], &[SliderGrab, SliderGrabActive]),
        (ACCENT, &[CheckMark, PlotHistogramHovered]),
        ([0.0; 4], &[ScrollbarBg]),
    ];
    for (color, uses) in palette {
        uses.iter().for_each(|&part| style[part] = color);
    }
}

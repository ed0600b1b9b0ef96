//! Picture files for the tests to read.

use std::io::Cursor;

use image::{DynamicImage, ImageFormat, Rgb, Rgb32FImage, RgbImage};
use jpeg_encoder::{ColorType, Encoder};

/// 5x3, with a different colour in every pixel.
pub fn sample() -> RgbImage {
    RgbImage::from_fn(5, 3, |x, y| Rgb([x as u8 * 60, y as u8 * 100, 200]))
}

pub fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.into().write_to(&mut file, format).unwrap();
    file.into_inner()
}

pub fn plain_png(color: [u8; 3]) -> Vec<u8> {
    encode(RgbImage::from_pixel(2, 2, Rgb(color)), ImageFormat::Png)
}

/// 16x8, with a bright top row.
pub fn radiance() -> Vec<u8> {
    encode(
        Rgb32FImage::from_fn(16, 8, |_, y| Rgb(if y == 0 { [64.0, 32.0, 16.0] } else { [0.5; 3] })),
        ImageFormat::Hdr,
    )
}

/// 33x17, with `colors` in its top left, top right, bottom left and bottom right quarters.
pub fn jpeg(kind: ColorType, colors: [&[u8]; 4], set_up: impl Fn(&mut Encoder<&mut Vec<u8>>)) -> Vec<u8> {
    let pixels: Vec<u8> =
        (0..33 * 17).flat_map(|n| colors[usize::from(n % 33 >= 16) + 2 * usize::from(n / 33 >= 8)]).copied().collect();
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, 100);
    set_up(&mut encoder);
    encoder.encode(&pixels, 33, 17, kind).unwrap();
    file
}

pub fn exif(orientation: u8) -> Vec<u8> {
    [b"Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0".as_slice(), &[orientation], &[0; 7]].concat()
}

/// Packs the rows here, because the encoder does not interlace. `samples` gives a pixel's stored values.
pub fn png(info: png::Info, samples: impl Fn(u32, u32) -> Vec<u16>) -> Vec<u8> {
    let adam7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];
    let passes = if info.interlaced { &adam7[..] } else { &[(0, 0, 1, 1)] };
    let mut rows = Vec::new();
    for &(left, top, step_x, step_y) in passes {
        for y in (top..info.height).step_by(step_y) {
            let values = (left..info.width).step_by(step_x).flat_map(|x| samples(x, y));
            let bits: Vec<u16> =
                values.flat_map(|v| (0..info.bit_depth as u8).rev().map(move |n| v >> n & 1)).collect();
            rows.push(0);
            rows.extend(bits.chunks(8).map(|byte| (0..).zip(byte).map(|(n, &bit)| (bit as u8) << (7 - n)).sum::<u8>()));
        }
    }
    let mut file = Vec::new();
    let mut writer = png::Encoder::with_info(&mut file, info).unwrap().write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &stored_zlib(&rows)).unwrap();
    drop(writer);
    file
}

fn stored_zlib(data: &[u8]) -> Vec<u8> {
    let (low, high) = data.iter().fold((1_u32, 0), |(low, high), &byte| {
        let low = (low + u32::from(byte)) % 65521;
        (low, (high + low) % 65521)
    });
    let length = data.len() as u16;
    [&[0x78, 1, 1], &length.to_le_bytes()[..], &(!length).to_le_bytes(), data, &(high << 16 | low).to_be_bytes()]
        .concat()
}

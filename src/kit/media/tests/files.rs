use image::ImageFormat;

use super::gltf_file::GltfFile;
use super::image_files::{encode, radiance, sample};
use super::*;
use crate::kit::media::{FileKind, read_limited};

#[test]
fn a_file_is_read_up_to_the_limit_and_no_further() {
    let folder = Folder::new();
    assert_eq!(read_limited(&folder.write("full", vec![7; 1 << 20]), 1 << 20).unwrap(), vec![7; 1 << 20]);
    assert_refused(read_limited(&folder.write("over", vec![7; (1 << 20) + 1]), 1 << 20), &["over", "limit of 1 MiB"]);
}

#[test]
fn folders_and_missing_files_are_named() {
    let folder = Folder::new();
    assert_refused(read_limited(folder.0.path(), 100), &["내 파일", "folder"]);
    assert_refused(read_limited(&folder.0.path().join("absent.png"), 100), &["cannot read", "absent.png"]);
}

#[cfg(unix)]
#[test]
fn a_pipe_is_refused_without_waiting_for_it() {
    let folder = Folder::new();
    let pipe = folder.0.path().join("queue");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    assert_refused(read_limited(&pipe, 100), &["queue", "pipe"]);
    assert_refused(FileKind::of(&pipe), &["queue", "pipe"]);
}

#[test]
fn dropped_files_are_told_apart() {
    let folder = Folder::new();
    let cases = [
        ("picture.obj", encode(sample(), ImageFormat::Png), FileKind::Image),
        ("picture.TGA", encode(sample(), ImageFormat::Tga), FileKind::Image),
        ("sky.jpg", radiance(), FileKind::HdrImage),
        ("model.png", GltfFile::square().glb(), FileKind::Model),
        ("model.json", GltfFile::square().embedded(), FileKind::Model),
        ("model.txt", b"# a model\nv 0 0 0\n".to_vec(), FileKind::Model),
        ("model.bin", b"Kaydara FBX Binary  \0".to_vec(), FileKind::Model),
        ("scene.BLEND", vec![0x28, 0xB5, 0x2F, 0xFD], FileKind::Model),
        ("shader.txt", b"// mine\n#version 440 core\n".to_vec(), FileKind::Shader),
        ("toy.json", b"{\"renderpass\": []}".to_vec(), FileKind::Shader),
        ("lit.vs", b"void main() { gl_Position = vec4(0); }".to_vec(), FileKind::VertexShader),
        ("lit.glsl", b"// From gl_Position.\nvoid main() {} /* gl_Position".to_vec(), FileKind::Shader),
        ("both.frag", b"#ifdef VERTEX\nvoid main() { gl_Position = vec4(0); }\n#endif".to_vec(), FileKind::Shader),
        ("toy.FRAG", b"void main() {}".to_vec(), FileKind::Shader),
    ];
    for (name, bytes, kind) in cases {
        assert_eq!(FileKind::of(&folder.write(name, bytes)).unwrap(), kind, "{name}");
    }
    assert_refused(FileKind::of(&folder.write("list.txt", "eggs")), &["list.txt", "not a picture"]);
}

#[test]
fn other_model_formats_get_export_advice() {
    let folder = Folder::new();
    assert_refused(folder.load_model("a.glb", "Kaydara FBX Binary  \0"), &["a.glb", "FBX", "export", "GLB"]);
    assert_refused(folder.load_model("a.blend", "BLENDER-v402"), &["Blender files", "export"]);
    assert_refused(folder.load_model("a.mtl", "newmtl red"), &["open the OBJ"]);
    assert_refused(folder.load_model("a.txt", "eggs"), &["not a glTF, GLB, OBJ"]);
    assert_refused(folder.load_model("a.obj", ""), &["empty"]);
}

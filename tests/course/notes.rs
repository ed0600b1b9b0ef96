//! The notes and the manual hold together.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::listing::{all_demos, demos};
use crate::support::{ROOT, files_under};

fn links(markdown: &str) -> Vec<String> {
    let link = |event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url.to_string()),
        Event::InlineHtml(tag) => {
            tag.split_once("href=\"").or(tag.split_once("src=\""))?.1.split('"').next().map(str::to_owned)
        }
        _ => None,
    };
    Parser::new_ext(markdown, Options::ENABLE_TABLES).filter_map(link).collect()
}

/// As GitHub makes them from headings.
fn anchors(markdown: &str) -> Vec<String> {
    let headings =
        markdown.lines().filter_map(|line| line.strip_prefix('#')?.trim_start_matches('#').strip_prefix(' '));
    let is_dropped = |letter: char| !letter.is_alphanumeric() && !matches!(letter, ' ' | '-' | '_');
    headings.map(|heading| heading.to_lowercase().replace(is_dropped, "").replace(' ', "-")).collect()
}

#[test]
fn each_demo_has_notes_with_its_picture_files_and_things_to_try() {
    for demo in demos() {
        let notes = fs::read_to_string(format!("{}/README.md", demo.folder())).unwrap();
        let heading = demo.section.as_ref().map_or(demo.title.clone(), |number| format!("§{number} {}", demo.title));
        let section = notes.split("\n## ").find(|section| section.lines().next() == Some(&heading));
        let section = section.unwrap_or_else(|| panic!("{} has no section `## {heading}`", demo.id));
        let links = links(section);
        let source = demo.source.rsplit('/').next().unwrap();
        assert!(links.contains(&demo.picture()), "{} does not show {}", demo.id, demo.picture());
        assert!(links.iter().any(|link| link == source), "{} does not link {source}", demo.id);
        assert!(links.iter().any(|link| link.contains("glsl/")), "{} links no shader", demo.id);
        assert!(section.contains("### Try this"), "{} has nothing to try", demo.id);
    }
}

#[test]
fn links_resolve() {
    let root = Path::new(ROOT);
    let folders = ["chapters", "docs", "assets"].into_iter().flat_map(|folder| files_under(&root.join(folder)));
    let pages = folders.chain([root.join("README.md")]).filter(|path| path.extension().is_some_and(|it| it == "md"));
    let mut broken = Vec::new();
    for page in pages {
        for link in links(&fs::read_to_string(&page).unwrap()).iter().filter(|link| !link.starts_with("http")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.parent().unwrap().join(file) };
            let has_anchor = || anchors(&fs::read_to_string(&target).unwrap()).iter().any(|it| it == anchor);
            if !target.exists() || !anchor.is_empty() && !has_anchor() {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn every_shader_starts_with_the_version_and_belongs_to_a_demo() {
    let used: Vec<PathBuf> = all_demos().iter().flat_map(|it| &it.shaders).map(|it| Path::new(ROOT).join(it)).collect();
    for path in files_under(&Path::new(ROOT).join("glsl")) {
        if path.extension().is_some_and(|it| ["vert", "geom", "frag", "comp"].iter().any(|stage| it == *stage)) {
            assert!(fs::read_to_string(&path).unwrap().starts_with("#version 440 core\n"), "{path:?}");
            assert!(used.contains(&path), "no demo lists {path:?}");
        }
    }
}

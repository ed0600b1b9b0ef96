//! The notes and the manual hold together.

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{CowStr, Event, Options, Parser, Tag, TagEnd};

use crate::listing::{Listing, all_demos, demos};
use crate::support::{Demo, ROOT, files_under};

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

fn section_of(demo: &Listing) -> String {
    let notes = fs::read_to_string(format!("{}/README.md", demo.folder())).unwrap();
    let heading = demo.section.as_ref().map_or(demo.title.clone(), |number| format!("§{number} {}", demo.title));
    let section = notes.split("\n## ").find(|section| section.lines().next() == Some(&heading));
    section.unwrap_or_else(|| panic!("{} has no section `## {heading}`", demo.id)).to_owned()
}

/// What each of a demo's links to try sets, as `name=value` with spaces between.
pub fn settings_to_try(demo: &Listing) -> Vec<String> {
    let title = |event| match event {
        Event::Start(Tag::Link { dest_url, title, .. }) if &*dest_url == "#try-this" => Some(title.to_string()),
        _ => None,
    };
    Parser::new(&section_of(demo)).filter_map(title).collect()
}

#[test]
fn each_demo_has_notes_with_its_picture_files_and_things_to_try() {
    for demo in demos() {
        let section = section_of(&demo);
        let links = links(&section);
        let source = demo.source.rsplit('/').next().unwrap();
        assert!(links.contains(&demo.picture()), "{} does not show {}", demo.id, demo.picture());
        assert!(links.iter().any(|link| link == source), "{} does not link {source}", demo.id);
        assert!(links.iter().any(|link| link.contains("glsl/")), "{} links no shader", demo.id);
        assert!(section.contains("### Try this"), "{} has nothing to try", demo.id);
    }
}

/// Each sets controls that exist to what its words say.
fn assert_links_to_try_work(demo: &mut Demo, listing: &Listing) {
    let (section, mut title) = (section_of(listing), None);
    for event in Parser::new(&section) {
        match event {
            Event::Start(Tag::Link { dest_url, title: settings, .. }) if &*dest_url == "#try-this" => {
                demo.reset();
                for setting in settings.split(' ') {
                    let (name, value) = setting.split_once('=').unwrap_or_else(|| panic!("{}: {settings}", listing.id));
                    let outcome = gl_playground::Playground::set(demo, name, value);
                    assert!(outcome.is_ok(), "{} {setting}: {:#}", listing.id, outcome.unwrap_err());
                }
                title = Some(settings);
            }
            Event::Code(word) => {
                let is_set = |title: &CowStr| title.split([' ', '=']).any(|part| part == &*word);
                assert!(title.as_ref().is_none_or(is_set), "{}: `{word}` is not in {title:?}", listing.id);
            }
            Event::End(TagEnd::Link) => title = None,
            _ => {}
        }
    }
    demo.reset();
}

#[test]
fn each_control_and_value_that_the_notes_name_or_set_exists() {
    let mut unknown = Vec::new();
    let mut demo = Demo::open_as_shipped("01/triangle");
    for listing in demos() {
        demo.switch_to(&listing.id).unwrap();
        assert_links_to_try_work(&mut demo, &listing);
        let calls = demo.resize(40, 30).calls().unwrap();
        let files = [&listing.source].into_iter().chain(&listing.shaders);
        let code: String = files.map(|file| fs::read_to_string(Path::new(ROOT).join(file)).unwrap()).collect();
        let choices = |name: &str| listing.params.iter().find(|param| param.name == name)?.choices.as_ref();
        let is_choice =
            |word: &str| listing.params.iter().filter_map(|it| it.choices.as_ref()).flatten().any(|it| it == word);

        let (mut before, mut last_word) = (String::new(), String::new());
        for event in Parser::new(&section_of(&listing)) {
            match event {
                Event::Text(text) => before += &text,
                Event::SoftBreak => before += " ",
                Event::Code(word) => {
                    let lead = std::mem::take(&mut before).to_lowercase();
                    let is_control = demo.get(&word).is_some();
                    // Only our own names are written in lower case with hyphens.
                    let is_a_name = word.split('-').count() > 1
                        && word
                            .split('-')
                            .all(|part| !part.is_empty() && part.chars().all(|it| it.is_ascii_lowercase()));
                    let is_known = if ["set ", "switch "].iter().any(|verb| lead.ends_with(verb)) {
                        is_control || word.contains(char::is_uppercase) && code.contains(&format!(" {word} = "))
                    } else if let (" to " | " at ", Some(choices)) = (lead.as_str(), choices(&last_word)) {
                        choices.iter().any(|choice| *choice == *word)
                    } else {
                        !is_a_name
                            || is_control
                            || is_choice(&word)
                            || code.contains(&format!("\"{word}\""))
                            || calls.contains(&*word)
                            || (*demo).target(&word, 0, 0).is_ok()
                    };
                    if !is_known {
                        unknown.push(format!("{}: `{word}`", listing.id));
                    }
                    last_word = word.to_string();
                }
                _ => {}
            }
        }
    }
    assert!(unknown.is_empty(), "{unknown:#?}");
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
        if path
            .extension()
            .is_some_and(|it| ["vert", "tesc", "tese", "geom", "frag", "comp"].iter().any(|stage| it == *stage))
        {
            assert!(fs::read_to_string(&path).unwrap().starts_with("#version 440 core\n"), "{path:?}");
            assert!(used.contains(&path), "no demo lists {path:?}");
        }
    }
}

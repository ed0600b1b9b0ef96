use crate::driver::{App, Desktop};

fn replace_line(app: &mut App, lines_down: usize, text: &str) {
    app.click("editor");
    app.key("ctrl+Home");
    app.key(&vec!["Down"; lines_down].join(" "));
    app.key("shift+End");
    app.input(&format!("type {text}"));
    app.settle();
}

#[test]
fn typing_in_the_editor_fires_no_shortcut_and_a_save_gives_the_verdict() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/provoking-vertex --time 0");
    app.click("Exercises");
    app.click("exercises of 9");
    app.click("exercise 09/flat-faces");
    app.widget("yours");
    app.click("Edit here");
    replace_line(&mut app, 1, "/*nqs*/triangles.iter().flat_map(|&[a,b,c]|[b,c,q]).collect()");
    app.widget("file work/09/flat-faces.rs  • unsaved");
    app.key("ctrl+s");
    app.widget("error on line 2");
    app.key("ctrl+f");
    app.input("type triangles");
    app.widget("found 1 of 2");
    replace_line(&mut app, 1, "triangles.iter().flat_map(|&[a,b,c]|[b,c,a]).collect()//typo");
    app.key("ctrl+z ctrl+s");
    app.click("Notes");
    app.widget("verdict passed");
    app.widget("model answer");
    assert!(desktop.read("work/09/flat-faces.rs").contains("[b,c,a]).collect()//typ\n"));
    assert!(desktop.read("work/progress.json").contains("09/flat-faces"));
    app.move_to([500, 300]);
    app.key("v");
    app.wait("the refusal", |app| app.frame()["problems"].to_string().contains("cannot be saved or recorded"));
    app.quit();
}

//! What a file manager and a window manager do to a window, which xdotool cannot: drop, minimise and close.

use std::fs;
use std::path::Path;

use image::{Rgb, RgbImage};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::*;
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

use crate::driver::{App, Desktop};

/// Another client of the playground's X server.
struct Neighbour {
    connection: RustConnection,
    own: Window,
    playground: Window,
}

impl Neighbour {
    fn new(desktop: &Desktop, app: &App) -> Self {
        let (connection, _) = x11rb::connect(Some(&desktop.display)).unwrap();
        let (own, root) = (connection.generate_id().unwrap(), connection.setup().roots[0].root);
        connection.create_window(0, own, root, 0, 0, 1, 1, 0, WindowClass::INPUT_ONLY, 0, &Default::default()).unwrap();
        Self { connection, own, playground: app.window.parse().unwrap() }
    }

    fn atom(&self, name: &str) -> Atom {
        self.connection.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom
    }

    fn send(&self, event: impl Into<[u8; 32]>) {
        self.connection.send_event(false, self.playground, EventMask::NO_EVENT, event).unwrap().check().unwrap();
    }

    fn message(&self, name: &str, data: [u32; 5]) {
        self.send(ClientMessageEvent::new(32, self.playground, self.atom(name), data));
    }

    /// By the XDND protocol, version 5.
    fn drop_file(&self, path: &Path) {
        self.connection.set_selection_owner(self.own, self.atom("XdndSelection"), 0u32).unwrap();
        self.message("XdndEnter", [self.own, 5 << 24, self.atom("text/uri-list"), 0, 0]);
        self.message("XdndPosition", [self.own, 0, 400 << 16 | 300, 0, self.atom("XdndActionCopy")]);
        let SelectionRequestEvent { time, requestor, selection, target, property, .. } = loop {
            if let Event::SelectionRequest(request) = self.connection.wait_for_event().unwrap() {
                break request;
            }
        };
        let uri =
            format!("file://{}\r\n", utf8_percent_encode(path.to_str().unwrap(), NON_ALPHANUMERIC)).replace("%2F", "/");
        self.connection.change_property8(PropMode::REPLACE, requestor, property, target, uri.as_bytes()).unwrap();
        let response_type = SELECTION_NOTIFY_EVENT;
        self.send(SelectionNotifyEvent { response_type, sequence: 0, time, requestor, selection, target, property });
        self.message("XdndDrop", [self.own, 0, 0, 0, 0]);
    }

    fn report_size(&self, width: u16, height: u16) {
        let (event, window, response_type) = (self.playground, self.playground, CONFIGURE_NOTIFY_EVENT);
        self.send(ConfigureNotifyEvent { response_type, event, window, width, height, ..Default::default() });
    }

    fn set_state(&self, state: &[Atom]) {
        let property = self.atom("_NET_WM_STATE");
        let request =
            self.connection.change_property32(PropMode::REPLACE, self.playground, property, AtomEnum::ATOM, state);
        request.unwrap().check().unwrap();
    }
}

#[test]
fn a_dropped_file_is_used_and_a_bad_one_leaves_the_last_in_place() {
    let desktop = Desktop::new();
    RgbImage::from_pixel(30, 20, Rgb([250, 5, 55])).save(desktop.path("내 사진.png")).unwrap();
    fs::write(desktop.path("cut.jpg"), b"\xff\xd8\xff\xe0").unwrap();
    fs::write(desktop.path("one.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").unwrap();
    let mut app = desktop.open("04/invert --time 0");
    let neighbour = Neighbour::new(&desktop, &app);
    neighbour.drop_file(&desktop.path("내 사진.png"));
    app.wait_for_color([5, 250, 200]);
    neighbour.drop_file(&desktop.path("cut.jpg"));
    app.wait_for_problem(&["cut.jpg"]);
    app.wait_for_color([5, 250, 200]);
    app.quit();

    let mut app = desktop.open("11/forward-scene --time 0");
    let neighbour = Neighbour::new(&desktop, &app);
    for name in ["one.obj", "내 사진.png"] {
        app.settle();
        let before = app.picture();
        neighbour.drop_file(&desktop.path(name));
        app.wait_for("/status", format!("loaded {}", desktop.path(name).display()));
        app.wait("another picture", |app| app.picture() != before);
    }
}

#[test]
fn a_minimised_window_draws_nothing_and_comes_back_and_closes() {
    let desktop = Desktop::new();
    let mut app = desktop.open("09/scissor-array");
    let neighbour = Neighbour::new(&desktop, &app);
    let resumes = |app: &mut App| {
        let seen = app.frames.len();
        app.wait("more frames", |app| app.frames.len() > seen + 10);
    };

    // As on Windows.
    neighbour.report_size(0, 0);
    assert_eq!(app.frames_in_a_while(), 0);
    neighbour.report_size(1280, 720);
    resumes(&mut app);

    // As an X11 window manager does it.
    neighbour.set_state(&[neighbour.atom("_NET_WM_STATE_HIDDEN")]);
    desktop.xdotool(&format!("windowunmap --sync {}", app.window));
    assert_eq!(app.frames_in_a_while(), 0);
    neighbour.set_state(&[]);
    desktop.xdotool(&format!("windowmap --sync {}", app.window));
    resumes(&mut app);

    neighbour.message("WM_PROTOCOLS", [neighbour.atom("WM_DELETE_WINDOW"), 0, 0, 0, 0]);
    app.wait_for_a_clean_end();
    assert!(!app.stderr().contains("error"), "{}", app.stderr());
}

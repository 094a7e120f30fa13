//! The real viewer on an X server of its own, with real keys and a real pointer.

use crate::common::Sandbox;
use image::RgbaImage;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// Only a viewer that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(90);
/// A small picture and nothing else, so that the window can be compared with a file.
pub const BARE: &str = "--no-panels --size 400x300";

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        // Asked, not killed, so that an X server removes its socket.
        if self.0.try_wait().unwrap().is_none() {
            Command::new("sh").arg("-c").arg(format!("kill {}", self.0.id())).status().unwrap();
        }
        self.0.wait().unwrap();
    }
}

pub struct Desk {
    viewer: Option<Process>,
    _server: Option<Process>,
    /// The file in which the server keeps its pixels.
    screen: PathBuf,
    pub sandbox: Sandbox,
    pub display: String,
    window: String,
}

impl Desk {
    pub fn new() -> Desk {
        let sandbox = Sandbox::new();
        // Wine keeps to the one server that `tests/windows.sh` has started.
        if let Some(folder) = std::env::var_os("INKPOT_SCREEN") {
            let (display, screen) =
                (std::env::var("DISPLAY").unwrap(), PathBuf::from(folder).join("Xvfb_screen0"));
            return Desk {
                viewer: None,
                _server: None,
                screen,
                sandbox,
                display,
                window: String::new(),
            };
        }
        let mut server = Command::new("Xvfb")
            .args("-displayfd 1 -screen 0 1280x720x24 -nolisten tcp -nocursor -noreset".split(' '))
            .arg("-fbdir")
            .arg(sandbox.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb is installed, as tests/run.sh makes sure");
        let mut number = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim());
        Desk {
            viewer: None,
            _server: Some(Process(server)),
            screen: sandbox.path("Xvfb_screen0"),
            sandbox,
            display,
            window: String::new(),
        }
    }

    pub fn with(call: &str) -> Desk {
        let mut desk = Desk::new();
        desk.start(call, 1.0);
        desk
    }

    pub fn start(&mut self, call: &str, density: f32) {
        self.start_with(call, ("WINIT_X11_SCALE_FACTOR", &density.to_string()));
    }

    pub fn start_with(&mut self, call: &str, (variable, value): (&str, &str)) {
        let mut command = self.sandbox.command(call);
        command
            .env("DISPLAY", &self.display)
            .env("WINIT_X11_SCALE_FACTOR", "1")
            .env(variable, value);
        command.stdout(Stdio::null()).stderr(File::create(self.sandbox.path("log")).unwrap());
        self.viewer = Some(Process(command.spawn().unwrap()));
        let find = || self.xdotool(&["search", "--name", "^inkpot - "]);
        self.wait("a window", || !find().is_empty());
        self.window = find();
        self.wait("a model", || !self.title().contains("loading"));
        self.act("windowmove WINDOW 0 0 windowfocus --sync WINDOW");
    }

    fn xdotool(&self, arguments: &[&str]) -> String {
        let output = Command::new("xdotool").args(arguments).env("DISPLAY", &self.display).output();
        let output = output.expect("xdotool is installed, as tests/run.sh makes sure");
        String::from_utf8_lossy(&output.stdout).trim().into()
    }

    /// Commands of xdotool, in which `WINDOW` stands for the viewer's.
    pub fn act(&self, commands: &str) {
        let commands = commands.replace("WINDOW", &self.window);
        self.xdotool(&commands.split_whitespace().collect::<Vec<_>>());
    }

    pub fn press(&self, keys: &str) {
        self.act(&format!("key {keys}"));
    }

    /// Answers the file chooser that `key` opens.
    pub fn choose_file(&self, key: &str, name: &str) {
        self.press(key);
        self.xdotool(&["type", name]);
        self.press("Return");
    }

    pub fn title(&self) -> String {
        self.xdotool(&["getwindowname", &self.window])
    }

    /// What the viewer has written to standard error.
    pub fn log(&self) -> String {
        std::fs::read_to_string(self.sandbox.path("log")).unwrap()
    }

    pub fn wait(&self, what: &str, mut is_there: impl FnMut() -> bool) {
        let start = Instant::now();
        while !is_there() {
            assert!(start.elapsed() < PATIENCE, "waited in vain for {what}\n{}", self.log());
            std::thread::sleep(Duration::from_millis(40));
        }
    }

    pub fn wait_for_title(&self, ending: &str) {
        self.wait(ending, || self.title().ends_with(ending));
    }

    /// The screen, from the XWD file that the server keeps. The window is at its top left.
    pub fn screen(&self) -> RgbaImage {
        let bytes = std::fs::read(&self.screen).unwrap();
        let field = |index: usize| u32::from_be_bytes(bytes[4 * index..][..4].try_into().unwrap());
        let (header, width, height, colors) = (field(0), field(4), field(5), field(19));
        let pixels = bytes[(header + 12 * colors) as usize..].chunks(4);
        let rgba = pixels.flat_map(|pixel| [pixel[2], pixel[1], pixel[0], 255]).collect();
        RgbaImage::from_raw(width, height, rgba).unwrap()
    }

    /// Waits until the screen at `corner` has exactly the pixels of `picture` that are `wanted`.
    pub fn expect_part(
        &self,
        what: &str,
        picture: &RgbaImage,
        corner: [u32; 2],
        wanted: impl Fn(u32, u32) -> bool,
    ) {
        self.wait(what, || {
            let screen = self.screen();
            let mut pixels = picture.enumerate_pixels().filter(|&(x, y, _)| wanted(x, y));
            pixels.all(|(x, y, pixel)| screen.get_pixel(corner[0] + x, corner[1] + y) == pixel)
        });
    }

    pub fn picture(&self, arguments: &str) -> RgbaImage {
        self.sandbox.render(&format!("--size 400x300 {arguments}"))
    }

    /// Waits until a `BARE` window is what `inkpot render` draws with these arguments.
    pub fn expect(&self, arguments: &str) {
        self.expect_part(arguments, &self.picture(arguments), [0, 0], |_, _| true);
    }

    /// The present settings, saved as a user would.
    pub fn settings(&self) -> toml::Table {
        let path = self.sandbox.path("saved.toml");
        std::fs::remove_file(&path).ok();
        self.choose_file("ctrl+s", "saved");
        self.wait("a saved look", || path.exists());
        std::fs::read_to_string(path).unwrap().parse().unwrap()
    }

    /// Quits with Ctrl-Q, and returns the log.
    pub fn quit(mut self) -> String {
        self.press("ctrl+q");
        let mut viewer = self.viewer.take().unwrap();
        self.wait("the viewer to end", || viewer.0.try_wait().unwrap().is_some());
        assert!(viewer.0.wait().unwrap().success(), "{}", self.log());
        self.log()
    }
}

//! imgui in the window: its input, its fonts, and whether a frame differs from the one on screen.

use super::clipboard::Clipboard;
use super::control::Viewer;
use super::kit::{Fonts, Kit, theme};
use crate::gl::{Screen, Window};
use anyhow::Result;
use imgui::DrawData;
use imgui_winit_support::{HiDpiMode, WinitPlatform};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::{Duration, Instant};
use winit::event::{Event, MouseScrollDelta, WindowEvent};

/// A touchpad's pixels to one click of a wheel.
const PIXELS_A_CLICK: f64 = 50.0;

pub struct Interface {
    screen: Screen,
    imgui: imgui::Context,
    platform: WinitPlatform,
    fonts: Fonts,
    pub text_size: f32,
    closes_menus: bool,
    last_frame: Instant,
    /// imgui takes one press or release a frame, so that no quick click is lost.
    frames_owed: u32,
    /// A digest of the panels as they are on screen.
    shown: u64,
}

impl Interface {
    pub fn new(window: &Window, text_size: f32) -> Result<Interface> {
        let mut imgui = imgui::Context::create();
        imgui.set_ini_filename(None);
        imgui.set_clipboard_backend(Clipboard::default());
        imgui.io_mut().config_input_text_cursor_blink = false; // it would never let us sleep
        let mut platform = WinitPlatform::new(&mut imgui);
        // The panels count in the display's own pixels, and get their size from the fonts.
        platform.attach_window(imgui.io_mut(), window.winit(), HiDpiMode::Locked(1.0));
        let mut fonts = Fonts::default();
        fonts.prepare(&mut imgui, text_size);
        Ok(Interface {
            screen: Screen::new(window.gl(), &mut imgui)?,
            imgui,
            platform,
            fonts,
            text_size,
            closes_menus: false,
            last_frame: Instant::now(),
            frames_owed: 0,
            shown: 0,
        })
    }

    pub fn is_typing(&self) -> bool {
        self.imgui.io().want_text_input
    }

    pub fn take_event(&mut self, window: &Window, event: WindowEvent) {
        let io = self.imgui.io_mut();
        self.frames_owed += 2 * u32::from(!matches!(event, WindowEvent::CursorMoved { .. }));
        match event {
            WindowEvent::CursorLeft { .. } if !io.mouse_down.contains(&true) => {
                io.add_mouse_pos_event([-f32::MAX; 2])
            }
            WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(moved), .. } => {
                io.add_mouse_wheel_event([0.0, (moved.y / PIXELS_A_CLICK) as f32])
            }
            event => {
                let event = Event::<()>::WindowEvent { window_id: window.winit().id(), event };
                self.platform.handle_event(io, window.winit(), &event);
            }
        }
    }

    /// Lets the panels see all input so far. This costs little: nothing is drawn.
    pub fn catch_up(&mut self, window: &Window, viewer: &mut Viewer) -> Result<()> {
        // Three more, since a pane is laid out by what it measured in the frames before.
        for _ in 0..std::mem::take(&mut self.frames_owed) + 3 {
            self.lay_out(window, viewer)?;
            self.imgui.render();
        }
        Ok(())
    }

    /// Presses `key` with the modifiers that are held, and lets it go.
    pub fn press_shortcut(&mut self, key: imgui::Key) {
        self.frames_owed += 2;
        [true, false]
            .into_iter()
            .for_each(|is_down| self.imgui.io_mut().add_key_event(key, is_down));
    }

    /// Escape closes a menu before it does anything else.
    pub fn press_escape(&mut self) {
        self.closes_menus = true;
    }

    fn lay_out(&mut self, window: &Window, viewer: &mut Viewer) -> Result<()> {
        if self.fonts.prepare(&mut self.imgui, self.text_size) {
            self.screen = Screen::new(window.gl(), &mut self.imgui)?;
        }
        theme::apply(self.imgui.style_mut(), self.text_size);
        let io = self.imgui.io_mut();
        let passed = std::mem::replace(&mut self.last_frame, Instant::now()).elapsed();
        io.update_delta_time(passed.max(Duration::from_micros(10)));
        io.display_size = window.winit().inner_size().into();
        let ui = self.imgui.new_frame();
        let kit = Kit::new(ui, &self.fonts, std::mem::take(&mut self.closes_menus));
        let actions = viewer.panels.draw(&kit, &mut viewer.session, &viewer.stage);
        self.platform.prepare_render(ui, window.winit());
        actions.into_iter().for_each(|action| viewer.act(action));
        Ok(())
    }

    /// Puts the pictures and the panels on screen, unless they are there already.
    /// Tells whether the panels changed, in which case they may not have come to rest.
    pub fn present(&mut self, window: &Window, viewer: &mut Viewer, force: bool) -> Result<bool> {
        // What the drawing has brought up, such as an error, is measured in one frame and shown in
        // the next. New fonts take as long.
        for _ in 0..2 {
            self.lay_out(window, viewer)?;
            self.imgui.render();
        }
        self.lay_out(window, viewer)?;
        let lists = self.imgui.render();
        let digest = digest(lists);
        let changed = std::mem::replace(&mut self.shown, digest) != digest;
        if changed || force {
            self.screen.clear(theme::WASH);
            let (area, stage) = (viewer.panels.picture.area, &viewer.stage);
            let corner = [area.min[0] as i32, (lists.display_size[1] - area.max[1]) as i32];
            let size @ [width, _] = area.size().map(|side| side as u32);
            let wipe = (viewer.panels.picture.wipe * area.width()) as u32;
            for (picture, end) in [(stage.picture(), width), (stage.pinned_picture(), wipe)] {
                if let Some(picture) = picture {
                    self.screen.copy(&picture.target, corner, size, end);
                }
            }
            self.screen.draw_interface(lists)?;
            window.swap()?;
        }
        Ok(changed)
    }
}

fn digest(lists: &DrawData) -> u64 {
    let mut hasher = DefaultHasher::new();
    if lists.draw_lists_count() > 0 {
        for vertex in lists.draw_lists().flat_map(|list| list.vtx_buffer()) {
            (vertex.pos.map(f32::to_bits), vertex.uv.map(f32::to_bits), vertex.col)
                .hash(&mut hasher);
        }
    }
    hasher.finish()
}

//! The system's clipboard, for imgui's text fields.

/// It is opened when it is first used. Where there is none, text is still copied within inkpot.
#[derive(Default)]
pub struct Clipboard {
    system: Option<arboard::Clipboard>,
    own: Option<String>,
}

impl Clipboard {
    fn system(&mut self) -> Option<&mut arboard::Clipboard> {
        self.system = self.system.take().or_else(|| arboard::Clipboard::new().ok());
        self.system.as_mut()
    }
}

impl imgui::ClipboardBackend for Clipboard {
    fn get(&mut self) -> Option<String> {
        let text = self.system().and_then(|system| system.get_text().ok());
        text.or(self.own.clone()).map(|text| text.replace('\0', ""))
    }

    fn set(&mut self, text: &str) {
        self.system().and_then(|system| system.set_text(text).ok());
        self.own = Some(text.into());
    }
}

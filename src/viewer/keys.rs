//! The keyboard.

use super::Step;
use super::action::{Action, Purpose};
use winit::event::KeyEvent;
use winit::keyboard::{Key, ModifiersState, NamedKey, PhysicalKey};

pub fn action(event: &KeyEvent, held: ModifiersState) -> Option<Action> {
    let step = if held.shift_key() { Step::Previous } else { Step::Next };
    let is_command = is_command(held);
    let action = match &event.logical_key {
        _ if held.alt_key() => None,
        Key::Named(key) => named(*key, step).filter(|_| !is_command),
        Key::Character(text) => {
            let typed = text.to_lowercase().chars().next()?;
            let meaning = |key| if is_command { command(key) } else { plain(key, step) };
            meaning(typed).or_else(|| meaning(also_printed(typed, event.physical_key)?))
        }
        _ => None,
    };
    // A held key would make a switch flicker.
    action.filter(|action| !event.repeat || matches!(action, Action::Arrow(_)))
}

/// What a shortcut means in a text field. imgui itself knows only the Latin letters.
pub fn edit(event: &KeyEvent, held: ModifiersState) -> Option<imgui::Key> {
    use imgui::Key::{A, C, V, X, Y, Z};
    let typed = event.logical_key.to_text()?.to_lowercase().chars().next()?;
    let letter = also_printed(typed, event.physical_key).unwrap_or(typed);
    let key = [A, C, V, X, Y, Z].get("acvxyz".find(letter)?).copied();
    key.filter(|_| is_command(held) && !held.alt_key())
}

fn is_command(held: ModifiersState) -> bool {
    held.control_key() || held.super_key()
}

/// `text` with the name that this platform has for the key of a shortcut.
pub fn native(text: &str) -> String {
    text.replace("Ctrl-", if cfg!(target_os = "macos") { "Cmd-" } else { "Ctrl-" })
}

/// A French keyboard has its digits above other signs, and a Greek or Russian one has Latin
/// letters beside its own.
fn also_printed(typed: char, key: PhysicalKey) -> Option<char> {
    let PhysicalKey::Code(code) = key else { return None };
    let name = format!("{code:?}").to_lowercase();
    let letter = name.strip_prefix("key").filter(|_| !typed.is_ascii());
    letter.or(name.strip_prefix("digit"))?.chars().next()
}

fn named(key: NamedKey, step: Step) -> Option<Action> {
    Some(match key {
        NamedKey::Tab => Action::Buffer(step),
        NamedKey::Space => Action::Turntable,
        NamedKey::ArrowDown | NamedKey::ArrowRight => Action::Arrow(Step::Next),
        NamedKey::ArrowUp | NamedKey::ArrowLeft => Action::Arrow(Step::Previous),
        NamedKey::PageDown => Action::Page(Step::Next),
        NamedKey::PageUp => Action::Page(Step::Previous),
        NamedKey::Escape => Action::Escape,
        NamedKey::F1 => Action::Help,
        NamedKey::F11 => Action::FullScreen,
        _ => return None,
    })
}

fn plain(key: char, step: Step) -> Option<Action> {
    Some(match key {
        'r' => Action::Raster,
        'i' => Action::Inks,
        'm' => Action::Model(step),
        's' => Action::Shading(step),
        '1'..='9' => Action::ShadingNumber(key as usize - '1' as usize),
        'o' => Action::Outline(step),
        't' => Action::Texture,
        'c' => Action::Kernel(step),
        'l' => Action::Look(step),
        'k' => Action::Play,
        'n' => Action::Clip(step),
        'g' => Action::Glsl,
        'd' => Action::Frame,
        'b' => Action::Thumbnails,
        'e' => Action::FreezeEye,
        'x' => Action::StartExercise,
        'a' => Action::Reveal(None),
        'w' => Action::Compare,
        'f' => Action::Fit,
        'p' => Action::SavePicture,
        'u' => Action::Panels,
        'h' | '?' => Action::Help,
        _ => return text_size(key),
    })
}

fn command(key: char) -> Option<Action> {
    Some(match key {
        'q' => Action::Quit,
        'o' => Action::Browse(Purpose::Open),
        's' => Action::Browse(Purpose::SaveLook),
        _ => return text_size(key),
    })
}

fn text_size(key: char) -> Option<Action> {
    match key {
        '+' | '=' => Some(Action::TextSize(Step::Next)),
        '-' => Some(Action::TextSize(Step::Previous)),
        _ => None,
    }
}

//! Making the events of all terminals alike.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

/// With Caps Lock on, Ctrl-S comes as a capital. A bare line feed comes as Ctrl-J or Ctrl-Enter.
pub(super) fn normalised(event: &Event) -> Event {
    match event.as_key_event() {
        Some(key) if key.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL => {
            let (code, modifiers) = match key.code {
                KeyCode::Char('j' | 'J') | KeyCode::Enter => (KeyCode::Enter, KeyModifiers::NONE),
                KeyCode::Char(c) => (KeyCode::Char(c.to_ascii_lowercase()), KeyModifiers::CONTROL),
                code => (code, key.modifiers),
            };
            Event::Key(KeyEvent { code, modifiers, ..key })
        }
        _ => event.clone(),
    }
}

/// The character that an event types.
fn typed(event: &Event) -> Option<char> {
    let event = normalised(event);
    // Alt alone makes a command too. With Ctrl it is AltGr, which types.
    let modifiers = event.as_key_event()?.modifiers;
    match super::keys::key(&event)? {
        _ if modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT => None,
        KeyCode::Char(c) => Some(c),
        KeyCode::Enter => Some('\n'),
        KeyCode::Tab => Some('\t'),
        _ => None,
    }
}

/// The events that came all at once, as one paste if nobody could have typed them so: they are
/// only text, and it goes on after a tab or a line break. Windows gives a paste as such keys.
pub fn gathered(mut burst: Vec<Event>) -> Vec<Event> {
    const MIN_CHARACTERS: usize = 6;
    burst.retain(|event| !event.is_key_release());
    let mut text = String::new();
    let mut is_after_a_return = false;
    for event in &burst {
        let Some(c) = typed(event) else { return burst };
        // The line feed of CRLF adds no line.
        let is_a_line_feed = c == '\n' && *event != normalised(event);
        if !(is_a_line_feed && is_after_a_return) {
            text.push(c);
        }
        is_after_a_return = c == '\n' && !is_a_line_feed;
    }
    let is_a_paste = text.chars().count() >= MIN_CHARACTERS && text.trim().contains(['\n', '\t']);
    if is_a_paste { vec![Event::Paste(text)] } else { burst }
}

//! `config.toml` and the settings screen.

use crossterm::event::KeyCode;
use kleene::engine::Closure;
use kleene::notation::UnionSign;
use kleene::study::settings::load;
use kleene::tutor::Textbook;

use crate::screens::Screen;

#[test]
fn a_setting_overrides_its_course_whatever_the_order_and_spelling() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("config.toml");
    std::fs::write(&path, "\u{feff}UNION\u{a0}= 'Bar'\r\ncourse = 'jflap'\r\ncolour = 1\r\n")
        .unwrap();
    let mut expected = Textbook::Jflap.conventions();
    expected.style.union = UnionSign::Bar;
    let reading = load(&path).unwrap();
    assert_eq!((reading.value.conventions, reading.warnings.len()), (expected, 1));
}

#[test]
fn the_screen_saves_a_change_and_keeps_the_rest_of_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("config.toml");
    std::fs::write(
        &path,
        "# mine\nclosure = 'before' # as in the notes\nunion = 'bar'\nfuture = 3\n",
    )
    .unwrap();
    let mut screen = Screen::home();
    screen.app = screen.app.with_sources(Some(path.clone()), Vec::new(), Vec::new());
    insta::assert_snapshot!(
        screen.press(KeyCode::End).press(KeyCode::Enter).press(KeyCode::Right).text()
    );
    let saved = std::fs::read_to_string(&path).unwrap();
    assert_eq!(
        saved,
        "# mine\nclosure = 'before' # as in the notes\nfuture = 3\ncourse = \"hopcroft\"\n"
    );
    assert_eq!(load(&path).unwrap().value.conventions.closure, Closure::Before);
}

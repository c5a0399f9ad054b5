use super::*;

fn load(files: &[(&str, &str)]) -> Result<Theme, String> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let faults = |faults: Faults| faults.to_string().replace(&folder.path().join("").display().to_string(), "");
    Theme::load(&folder.path().join(files[0].0)).map_err(faults)
}

/// WCAG's ratio, from 1 to 21.
fn contrast(colours: [Option<Colour>; 2]) -> f64 {
    let [first, second] = colours.map(|colour| {
        let Some(Colour::Rgb(rgb)) = colour else { panic!("{colour:?} is not RGB") };
        let [red, green, blue] = rgb.map(|level| ((f64::from(level) / 255.0 + 0.055) / 1.055).powf(2.4));
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    });
    (first / second).max(second / first)
}

#[test]
fn every_built_in_theme_styles_every_role() {
    let entries = Collection::Themes.built_in();
    assert!(entries.len() >= 5);
    for LibraryEntry { name, .. } in &entries {
        let theme = Theme::built_in(name);
        for (role_name, role) in StyleRole::NAMED {
            assert_ne!(theme.style(*role), TextStyle::default(), "{role_name} in {name}");
        }
        assert_eq!(theme.has_sixteen_colours(), *name == "ansi", "{name}");
    }
}

#[test]
fn text_stands_out_from_every_row_that_it_can_lie_on() {
    use StyleRole::*;
    for (name, least) in [("dark", 4.0), ("light", 4.0), ("ember", 4.0), ("contrast", 7.0)] {
        let theme = Theme::built_in(name);
        let is_backdrop = |role| matches!(role, Faint | Border | SliderTrack | PinEmpty | Axis | PianoLine);
        for (role_name, role) in
            StyleRole::NAMED.iter().filter(|(_, role)| theme.style(*role).text.is_some() && !is_backdrop(*role))
        {
            for row in [Text, BarRow, CursorRow, PlayRow, Popup] {
                let style = theme.style(*role);
                let ratio = contrast([style.text, style.background.or(theme.style(row).background)]);
                assert!(ratio >= least - 0.1, "{role_name} on {row:?} in {name}: {ratio:.2}");
            }
        }
    }
}

#[test]
fn a_derived_theme_s_palette_recolours_the_styles_that_it_inherits() {
    let theme = load(&[
        ("mine.yaml", "inherits: parent\npalette: { accent: '#f80' }"),
        ("parent.yaml", "inherits: light\nstyles: { note: accent on ansi-bright-red italic }"),
    ])
    .unwrap();
    let note = theme.style(StyleRole::Note);
    assert_eq!(
        (note.text, note.background, note.italic),
        (Some(Colour::Rgb([255, 136, 0])), Some(Colour::Ansi(9)), true)
    );
    assert_eq!(theme.style(StyleRole::Cursor).background, note.text);
    assert_eq!(theme.style(StyleRole::Text), Theme::built_in("light").style(StyleRole::Text));
}

#[test]
fn a_theme_that_inherits_its_own_name_gets_the_built_in_one() {
    let theme = load(&[("light.yaml", "inherits: light")]).unwrap();
    assert_eq!(theme.styles, Theme::built_in("light").styles);
}

#[test]
fn each_fault_names_its_line_and_its_fix() {
    let faults =
        load(&[("t.yaml", "palette:\n  base: #101010\nstyles:\n  curser: red\n  note: acent bold\n")]).unwrap_err();
    let lines: Vec<_> = faults.lines().collect();
    assert!(lines[0].starts_with("t.yaml:2:") && lines[0].contains("needs quotes"), "{faults}");
    assert!(lines[1].starts_with("t.yaml:4:") && lines[1].contains("`cursor`"), "{faults}");
    assert!(lines[2].starts_with("t.yaml:5:") && lines[2].contains("`accent`"), "{faults}");
    assert!(load(&[("t.yaml", "inherits: ligt")]).unwrap_err().contains("`light`"));
    assert!(load(&[("a.yaml", "inherits: b"), ("b.yaml", "inherits: a")]).unwrap_err().contains("from itself"));
}

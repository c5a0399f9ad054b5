//! The roles that a theme gives a style to.

macro_rules! style_roles {
    ($($role:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum StyleRole { $($role,)* }

        impl StyleRole {
            /// Each with its word in a theme, in the order of the variants.
            pub const NAMED: &[(&str, Self)] = &[$(($name, Self::$role),)*];
        }
    };
}

style_roles! {
    Text "text", Strong "strong", Dim "dim", Faint "faint", Accent "accent", Heading "heading",
    Good "good", Warning "warning", Error "error", Key "key",
    Border "border", BorderFocus "border_focus", Title "title", TitleFocus "title_focus",
    Status "status", Stopped "stopped", Playing "playing", Recording "recording", Popup "popup",
    Cursor "cursor", CursorIdle "cursor_idle", CursorRow "cursor_row", Selection "selection",

    Header "header", BeatRow "beat_row", BarRow "bar_row", PlayRow "play_row",
    Note "note", NoteOff "note_off", Velocity "velocity", Automated "automated",
    EffectPitch "effect_pitch", EffectLevel "effect_level", EffectTime "effect_time", EffectSong "effect_song",
    Hue1 "hue1", Hue2 "hue2", Hue3 "hue3", Hue4 "hue4", Hue5 "hue5", Hue6 "hue6",

    PianoWhite "piano_white", PianoLine "piano_line", PianoBlack "piano_black", PianoDown "piano_down",

    Module "module", Source "source", Input "input", Value "value", Bypassed "bypassed", Curve "curve",
    Slider "slider", SliderTrack "slider_track", SliderLive "slider_live",
    Pin "pin", PinNegative "pin_negative", PinLoop "pin_loop", PinEmpty "pin_empty",

    Wave "wave", WaveRight "wave_right", Spectrum "spectrum", Axis "axis",
    Meter "meter", MeterHot "meter_hot", MeterClip "meter_clip",
}

impl StyleRole {
    /// One of the colours that tell neighbouring tracks, instruments or patterns apart.
    pub fn hue(index: usize) -> Self {
        [Self::Hue1, Self::Hue2, Self::Hue3, Self::Hue4, Self::Hue5, Self::Hue6][index % 6]
    }
}

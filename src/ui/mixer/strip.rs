//! One line of the mixer.

use crate::editor::view::View;
use crate::editor::view::mixer::{StripControl, amount_text, insert_label, insert_places, pan_text};
use crate::editor::view::scope::Meter;
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::song::FaderInput;
use crate::song::edit::mixer::{Strip, StripKind};
use crate::ui::canvas::{Canvas, width};
use crate::ui::level_meter::{draw_bar, role_at};

struct StripLine<'a> {
    model: &'a ViewModel<'a>,
    strip: &'a Strip,
    y: u16,
    /// The cursor's control, if it is on this strip.
    cursor: Option<StripControl>,
}

pub fn draw(canvas: &mut Canvas, y: u16, model: &ViewModel, position: usize) {
    let mixer = &model.view.mixer;
    let cursor = (position == mixer.strip).then_some(mixer.cursor.control);
    let line = StripLine { model, strip: &mixer.strips.all[position], y, cursor };
    let background = match line.strip.kind {
        _ if cursor.is_some() => Some(StyleRole::CursorRow),
        StripKind::Instrument(_) => None,
        StripKind::Bus => Some(StyleRole::BeatRow),
        StripKind::Master => Some(StyleRole::BarRow),
    };
    background.into_iter().for_each(|role| canvas.tint(line.part(mixer.geometry.header), role));
    line.draw_name(canvas);
    line.draw_meter(canvas);
    FaderInput::ALL.into_iter().for_each(|input| line.draw_fader(canvas, input));
    line.draw_outputs(canvas, position);
    line.draw_inserts(canvas);
}

impl StripLine<'_> {
    fn part(&self, column: Rect) -> Rect {
        Rect::new(column.x, self.y, column.width, 1)
    }

    fn mark(&self, canvas: &mut Canvas, control: StripControl, column: Rect) {
        if self.cursor == Some(control) {
            let is_focused = self.model.view.panes.focus == Pane::Mixer;
            canvas.tint(self.part(column), if is_focused { StyleRole::Cursor } else { StyleRole::CursorIdle });
        }
    }

    fn draw_name(&self, canvas: &mut Canvas) {
        let (song, geometry, y) = (&self.model.view.song, &self.model.view.mixer.geometry, self.y);
        let (number, role) = match self.strip.kind {
            StripKind::Instrument(index) => (format!("{:02X}", index + 1), StyleRole::hue(index)),
            StripKind::Bus => (" »".into(), StyleRole::Module),
            StripKind::Master => (String::new(), StyleRole::Heading),
        };
        let (is_muted, soloed) = (self.strip.is_muted(song), &self.model.document.transport.soloed);
        canvas.text(geometry.name.x, y, 2, &number, StyleRole::Dim);
        let room = geometry.name.width.saturating_sub(3);
        canvas.text(geometry.name.x + 3, y, room, &self.strip.name, if is_muted { StyleRole::Bypassed } else { role });
        let is_soloed = soloed.contains(&self.strip.id(song));
        for (column, letter, is_on, role) in
            [(geometry.mute, 'M', is_muted, StyleRole::Warning), (geometry.solo, 'S', is_soloed, StyleRole::Good)]
        {
            canvas.glyph(column.x, y, if is_on { letter } else { letter.to_ascii_lowercase() }, StyleRole::Faint);
            is_on.then(|| canvas.highlight(self.part(column), role));
        }
    }

    fn draw_meter(&self, canvas: &mut Canvas) {
        let (view, geometry) = (self.model.view, &self.model.view.mixer.geometry);
        let meter = view.levels.of(&View::strip_source(self.strip));
        draw_bar(canvas, self.part(geometry.meter), &meter);
        let (held, [left, right]) = (meter.peaks[0].held.max(meter.peaks[1].held), meter.rms());
        if held > Meter::FLOOR {
            let role = Some(role_at(held)).filter(|role| *role == StyleRole::MeterClip).unwrap_or(StyleRole::Dim);
            canvas.text_right(geometry.peak.right(), self.y, geometry.peak.width, &format!("{held:.1}"), role);
        }
        // Whole decibels, since tenths would flicker.
        if let rms = left.max(right)
            && rms > Meter::FLOOR
        {
            canvas.text_right(geometry.rms.right(), self.y, geometry.rms.width, &format!("{rms:.0}"), StyleRole::Dim);
        }
    }

    fn draw_fader(&self, canvas: &mut Canvas, input: FaderInput) {
        let (song, geometry) = (&self.model.view.song, &self.model.view.mixer.geometry);
        let automated = self.strip.target(input).filter(|target| song.track_automating(target).is_some());
        let live = automated.as_ref().and_then(|target| self.model.document.transport.engine.watched(target));
        let value = live.map_or_else(|| self.strip.setting(input, song), f64::from);
        let (control, slider, column, text) = match input {
            FaderInput::Level => (StripControl::Level, geometry.level_slider, geometry.level, amount_text(value)),
            FaderInput::Pan => (StripControl::Pan, geometry.pan_slider, geometry.pan, pan_text(value)),
        };
        let (ink, slider_ink) = match () {
            () if automated.is_some() => (StyleRole::Automated, StyleRole::Automated),
            () if value == input.spec().default => (StyleRole::Dim, StyleRole::Slider),
            () => (StyleRole::Value, StyleRole::Slider),
        };
        let cell_of =
            |value| (input.spec().position_of(value) * f64::from(slider.width.saturating_sub(1))).round() as u16;
        for cell in 0..slider.width {
            let (glyph, role) = match () {
                () if cell == cell_of(value) => ('●', slider_ink),
                () if cell == cell_of(input.spec().default) => ('┼', StyleRole::SliderTrack),
                () => ('─', StyleRole::SliderTrack),
            };
            canvas.glyph(slider.x + cell, self.y, glyph, role);
        }
        canvas.text_right(column.right(), self.y, column.width, &text, ink);
        self.mark(canvas, control, column);
    }

    fn draw_outputs(&self, canvas: &mut Canvas, position: usize) {
        let (view, y) = (self.model.view, self.y);
        let (mix, strips, geometry) = (&view.song.mix, &view.mixer.strips, &view.mixer.geometry);
        let route = self.strip.route.map(|pipe| &mix.pipes[pipe]);
        let (name, role) = match route.map(|pipe| strips.destination(pipe)) {
            _ if self.strip.kind == StripKind::Master => ("output", StyleRole::Dim),
            Some(to) => {
                (to.name.as_str(), if to.kind == StripKind::Master { StyleRole::Dim } else { StyleRole::Module })
            }
            None => ("nowhere", StyleRole::Warning),
        };
        let amount = route.filter(|pipe| pipe.amount != 1.0).map(|pipe| amount_text(pipe.amount)).unwrap_or_default();
        canvas.text_right(geometry.route.right(), y, geometry.route.width, &amount, StyleRole::Value);
        let room = geometry.route.width.saturating_sub(width(&amount) + u16::from(!amount.is_empty()));
        canvas.text(geometry.route.x, y, room, name, role);
        self.mark(canvas, StripControl::Route, geometry.route);

        let buses = view.song.instruments.len() + view.mixer.first_bus..;
        for (column, bus) in geometry.sends.iter().zip(buses).filter(|_| self.strip.kind != StripKind::Master) {
            let (text, role) = match self.strip.pipe_to(&strips.all[bus], mix) {
                Some(pipe) if Some(pipe) == self.strip.route => ("all".into(), StyleRole::Dim),
                Some(pipe) => (amount_text(mix.pipes[pipe].amount), StyleRole::Pin),
                None => (if bus == position { "" } else { "·" }.into(), StyleRole::Faint),
            };
            canvas.text_right(column.right(), y, column.width, &text, role);
            self.mark(canvas, StripControl::Send(bus), *column);
        }
    }

    fn draw_inserts(&self, canvas: &mut Canvas) {
        let view = self.model.view;
        let inserts = self.strip.all_inserts(&view.song);
        let mut labels: Vec<_> =
            inserts.iter().map(|it| insert_label(it, self.strip, &view.mixer.strips, &view.song)).collect();
        labels.extend(self.cursor.map(|_| "+".to_owned()));
        let shown = if let Some(StripControl::Insert(index)) = self.cursor { index } else { 0 };
        for (index, x, room) in insert_places(&labels, view.mixer.geometry.inserts, shown) {
            let role = match inserts.get(index).and_then(|it| it.site.module(&view.song, &it.name).ok()) {
                Some(module) if module.bypassed => StyleRole::Bypassed,
                Some(_) => StyleRole::Module,
                None => StyleRole::Faint,
            };
            canvas.text(x, self.y, room, &labels[index], role);
            self.mark(canvas, StripControl::Insert(index), Rect::new(x, self.y, room, 1));
        }
    }
}

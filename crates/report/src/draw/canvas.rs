//! An SVG document that grows downwards.

use crate::text::{escape, fit, number::pixel};

/// The blank border, in pixels.
pub const MARGIN: f64 = 14.0;
pub(super) const FONT: &str = "Helvetica,Arial,sans-serif";
/// The font size of labels.
pub(super) const LABEL: f64 = 13.0;

/// A figure being drawn, from its title down.
pub struct Canvas {
    pub width: f64,
    /// Where the next part goes.
    pub cursor: f64,
    title: String,
    body: String,
}

impl Canvas {
    pub fn new(title: &str, width: f64) -> Self {
        let mut canvas = Self { width, cursor: MARGIN + 20.0, title: escape::xml(title), body: String::new() };
        canvas.heading((MARGIN, MARGIN + 12.0), title, 16.0, width - 2.0 * MARGIN);
        canvas
    }

    /// Adds markup as it is.
    pub fn push(&mut self, svg: &str) {
        if !svg.is_empty() {
            self.body.push_str(svg);
            self.body.push('\n');
        }
    }

    /// Writes one line, with its baseline starting at the given point.
    pub fn text(&mut self, (x, y): (f64, f64), text: &str, size: f64, attributes: &str) {
        let (x, y, text) = (pixel(x), pixel(y), escape::xml(text));
        self.push(&format!(r#"<text x="{x}" y="{y}" font-size="{size}"{attributes}>{text}</text>"#));
    }

    /// Writes one bold line, shortened to `room` pixels.
    pub fn heading(&mut self, at: (f64, f64), text: &str, size: f64, room: f64) {
        // Bold letters are wider.
        self.text(at, &fit::shorten(text, size * 1.08, room), size, r#" font-weight="bold""#);
    }

    /// Writes a paragraph of small print at the cursor.
    pub fn note(&mut self, text: &str) {
        for line in fit::wrap(text, 12.0, self.width - 2.0 * MARGIN) {
            self.cursor += 16.0;
            self.text((MARGIN, self.cursor - 4.0), &line, 12.0, r##" fill="#444""##);
        }
    }

    pub fn finish(self) -> String {
        let Self { width, title, body, .. } = self;
        let height = (self.cursor + MARGIN).ceil();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\" role=\"img\" aria-label=\"{title}\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n"
        )
    }
}

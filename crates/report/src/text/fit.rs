//! Fitting text into a width, without a font to measure it with.

use super::escape::printable;

/// A generous guess at a character's width in a sans-serif font, in ems.
fn ems(c: char) -> f64 {
    match c {
        'i' | 'j' | 'l' | 'f' | 't' | 'r' | 'I' | ' ' | '.' | ',' | ':' | ';' | '-' | '(' | ')' | '\'' => 0.34,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.95,
        'A'..='Z' | '&' => 0.75,
        _ if c.is_ascii() => 0.59,
        _ => 1.05,
    }
}

/// The width of `text` at a font size, in pixels.
pub fn width(text: &str, size: f64) -> f64 {
    text.chars().map(ems).sum::<f64>() * size
}

/// Cuts out the middle if need be, since names often differ only in their last characters.
pub fn shorten(text: &str, size: f64, room: f64) -> String {
    let text = printable(text);
    if width(&text, size) <= room {
        return text;
    }
    let half = (room / size - ems('…')) / 2.0;
    let take = |chars: &mut dyn Iterator<Item = char>| -> Vec<char> {
        let mut used = 0.0;
        chars
            .take_while(|&c| {
                used += ems(c);
                used <= half
            })
            .collect()
    };
    let (head, tail) = (take(&mut text.chars()), take(&mut text.chars().rev()));
    head.into_iter().chain(['…']).chain(tail.into_iter().rev()).collect()
}

/// Shortens a name to some 40 characters, for a place where it stands among other text.
pub fn name(text: &str) -> String {
    shorten(text, 1.0, 22.0)
}

/// Breaks `text` into lines at its spaces.
pub fn wrap(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace().map(|word| shorten(word, size, room)) {
        match lines.last_mut() {
            Some(line) if width(line, size) + width(" ", size) + width(&word, size) <= room => {
                line.push(' ');
                line.push_str(&word);
            }
            _ => lines.push(word),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_text_keeps_both_ends_or_wraps() {
        assert_eq!(shorten("0123456789", 10.0, 60.0), "0123456789");
        assert_eq!(shorten("0123456789", 10.0, 40.0), "01…89");
        assert_eq!(wrap("00 11 22", 10.0, 30.0), ["00 11", "22"]);
    }
}

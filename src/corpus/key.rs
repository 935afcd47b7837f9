//! The one key under which dictionaries and models look a word up.

use std::borrow::Cow;

/// The key of a word: its spelling without letter case, invisible marks, or a difference between kinds
/// of apostrophe or hyphen. A key is for looking up and never for showing, since it may be misspelt:
/// `I` is the capital of both `i` and the Turkish `ı`, so all three have one key.
///
/// ```
/// use twintag::text::key;
///
/// assert_eq!(key("K’olibʼal"), "k'olib'al");
/// assert_eq!(key("Re\u{ad}gie\u{ad}rung"), "regierung");
/// assert_eq!(key("Işık"), key("ışık"));
/// assert_ne!(key("ọmọ"), key("omo"));
/// ```
pub fn key(word: &str) -> Cow<'_, str> {
    if word.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase() && byte != b'`') {
        return word.into();
    }
    if word.is_ascii() && !word.contains('`') {
        return word.to_ascii_lowercase().into();
    }
    // Without letters, `` and '' are different quotation marks.
    let has_letters = word.contains(char::is_alphabetic);
    let mut key = String::with_capacity(word.len());
    for letter in word.chars().flat_map(char::to_lowercase) {
        match letter {
            '`' | '´' if !has_letters => key.push(letter),
            _ if is_apostrophe(letter) => key.push('\''),
            _ if is_invisible(letter) => {}
            '‐' | '‑' => key.push('-'),
            // The dot that İ leaves behind in lower case.
            '\u{307}' if key.ends_with('i') => {}
            // Small letters that share their capital with another.
            'ı' => key.push('i'),
            'ς' => key.push('σ'),
            'ſ' => key.push('s'),
            'ß' => key.push_str("ss"),
            _ => key.push(letter),
        }
    }
    if key.is_empty() || key == word { word.into() } else { key.into() }
}

/// Whether a character is one of those that are typed for an apostrophe or a glottal stop.
pub(crate) fn is_apostrophe(mark: char) -> bool {
    matches!(mark, '\'' | '’' | '‘' | '‛' | 'ʼ' | 'ʻ' | 'ʹ' | 'ꞌ' | 'Ꞌ' | '`' | '´' | '′' | '＇')
}

/// Whether a character only guides the layout of text: soft hyphens, joiners, direction marks, variation
/// selectors, and the Arabic tatweel, which stretches a word.
pub(crate) fn is_invisible(mark: char) -> bool {
    matches!(mark,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{640}' | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
        | '\u{e0100}'..='\u{e01ef}'
    )
}

#[cfg(test)]
mod tests {
    use super::key;

    #[test]
    fn every_letter_has_the_key_of_its_capital_and_a_key_is_its_own_key() {
        for letter in ('\0'..='\u{1ffff}').filter(|letter| letter.is_alphabetic()) {
            let word = format!("a{letter}");
            assert_eq!(key(&key(&word)), key(&word), "{word}");
            assert_eq!(key(&word.to_lowercase()), key(&word), "{word}");
        }
        for word in ["ışık", "οδός", "straße", "ꭰꮒ", "ӏэ", "ꞌa", "ნინო", "𞤢𞤣"] {
            assert_eq!(key(&word.to_uppercase()), key(word), "{word}");
        }
        assert_eq!(key("İyi"), "iyi");
        assert_ne!(key("``"), key("''"));
        assert_eq!(key("\u{200e}"), "\u{200e}");
    }
}

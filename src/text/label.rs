//! Labels before an object, as in `Prime form: (037)` and `Comma list: 81/80`.

use super::tokens::plain;

/// The text with spaces for its first `bytes`, so that the rest keeps its columns for messages.
pub(crate) fn blanked(text: &str, bytes: usize) -> String {
    let (label, rest) = text.split_at(bytes);
    label.chars().map(|c| if c == '\n' { c } else { ' ' }).chain(rest.chars()).collect()
}

/// If the text begins with one of the `known` labels, in any letter case: the meaning of the longest, and the
/// text without it and its colon.
pub(crate) fn known<T: Copy>(text: &str, known: &[(&str, T)]) -> Option<(T, String)> {
    let start = text.len() - text.trim_start_matches(|c| plain(c) == ' ' || c == '"').len();
    let end_of = |label: &str| {
        let mut typed =
            text[start..].char_indices().map(|(at, c)| (start + at, if c == '’' { '\'' } else { plain(c) }));
        let is_same = label.chars().all(|own| typed.next().is_some_and(|(_, c)| c == own));
        let (end, next) = typed.next().filter(|&(_, next)| is_same && " :=([{<⟨".contains(next))?;
        let mark = [(end, next)].into_iter().chain(typed).find(|&(_, c)| c != ' ')?;
        Some(if ":=".contains(mark.1) { mark.0 + text[mark.0..].chars().next()?.len_utf8() } else { end })
    };
    let found = known.iter().filter_map(|&(label, meaning)| Some((end_of(label)?, meaning)));
    found.max_by_key(|&(end, _)| end).map(|(end, meaning)| (meaning, blanked(text, end)))
}

/// What the `<title>` of a picture says, which in Orbitone's own is the object.
pub(crate) fn title(svg: &str) -> Option<&str> {
    Some(svg.split_once("<title>")?.1.split_once("</title>")?.0)
}

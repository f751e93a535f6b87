//! XML as a stream of elements. It builds no tree, expands no entity and fetches nothing.

use std::borrow::Cow;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::{Result, quoted, refuse};

const DEEPEST: usize = 100;

pub(super) struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    /// How many elements are open.
    depth: usize,
    declares_entities: bool,
}

pub(super) struct Element<'a> {
    start: BytesStart<'a>,
    /// The root has 1.
    pub depth: usize,
}

impl Element<'_> {
    pub(super) fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    pub(super) fn attribute(&self, name: &str) -> Option<String> {
        let attribute = self.start.try_get_attribute(name).ok()??;
        Some(attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or(attribute.value).into_owned())
    }
}

impl<'a> Xml<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        Self { reader, depth: 0, declares_entities: false }
    }

    fn event(&mut self) -> Result<Event<'a>> {
        let event = match self.reader.read_event() {
            Ok(event) => event,
            Err(error) => {
                let words: String = error.to_string().chars().filter(|c| !c.is_control()).take(160).collect();
                refuse!(BadText, "the XML is broken at byte {}: {words}", self.reader.error_position())
            }
        };
        let byte = self.reader.buffer_position();
        match &event {
            Event::Start(_) if self.depth == DEEPEST => {
                refuse!(PastLimit, "at byte {byte} the XML is nested past the limit of {DEEPEST} elements")
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => refuse!(BadText, "the XML is cut off at byte {byte}"),
            Event::DocType(declaration) => self.declares_entities |= declaration.contains("<!ENTITY"),
            // It might stand for notes.
            Event::GeneralRef(name)
                if self.declares_entities
                    && !name.starts_with('#')
                    && resolve_predefined_entity(name).is_none() =>
            {
                refuse!(
                    PastLimit,
                    "the entity {} at byte {byte} is past the limit: none that a file declares is expanded",
                    quoted(name)
                )
            }
            _ => {}
        }
        Ok(event)
    }

    /// The next element at any depth within the one that is open at `depth`.
    pub(super) fn next_below(&mut self, depth: usize) -> Result<Option<Element<'a>>> {
        while self.depth >= depth {
            match self.event()? {
                Event::Start(start) => return Ok(Some(Element { start, depth: self.depth })),
                Event::Eof => break,
                _ => {}
            }
        }
        Ok(None)
    }

    /// The next child of an element. What has not been read of the one before is passed over.
    pub(super) fn child(&mut self, parent: &Element) -> Result<Option<Element<'a>>> {
        loop {
            match self.next_below(parent.depth)? {
                Some(element) if element.depth > parent.depth + 1 => {}
                found => return Ok(found),
            }
        }
    }

    /// All the text in the element that has just begun.
    pub(super) fn text(&mut self) -> Result<Cow<'a, str>> {
        let depth = self.depth;
        let mut text = Cow::Borrowed("");
        while self.depth >= depth {
            text += match self.event()? {
                Event::Text(piece) => piece.into_inner(),
                Event::CData(piece) => piece.into_inner(),
                Event::GeneralRef(name) => match name.resolve_char_ref() {
                    Ok(Some(character)) => character.to_string().into(),
                    _ => resolve_predefined_entity(&name)
                        .map_or_else(|| format!("&{};", &*name).into(), Cow::from),
                },
                _ => continue,
            };
        }
        Ok(text)
    }

    /// The text of an element, as `read` understands it.
    pub(super) fn value<T>(&mut self, element: &Element, read: impl FnOnce(&str) -> Option<T>) -> Result<T> {
        let text = self.text()?;
        match read(text.trim()) {
            Some(value) => Ok(value),
            None => refuse!(BadText, "<{}> cannot be {}", element.name(), quoted(text.trim())),
        }
    }
}

/// A finite number.
pub(super) fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

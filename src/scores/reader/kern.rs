//! Humdrum's `**kern`: a column, or *spine*, for each voice, and a line for each moment.

use num_traits::CheckedMul;

use crate::error::{Result, quoted, refuse};
use crate::scores::draft::{Draft, DraftBar, DraftNote, Metre, Ties, Time, checked, sum};
use crate::text::file::lines;

#[derive(Clone, Copy, Default)]
struct Spine {
    /// `None` for a spine of words, dynamics or the like.
    part: Option<usize>,
    /// Where its latest note or rest ends.
    until: Time,
}

/// One note or rest.
#[derive(Default)]
struct Token {
    duration: Option<Time>,
    /// `None` for a rest.
    pitch: Option<f64>,
    is_grace: bool,
    is_unpitched: bool,
    ties: Ties,
}

/// 4 is a quarter note, 0 a breve, 00 a long, and 3%2 two thirds of a whole note. Each dot adds half as much again.
fn duration(text: &str) -> Result<Option<Time>> {
    let Some(start) = text.find(|c: char| c.is_ascii_digit()) else { return Ok(None) };
    let digits = text[start..].split(|c: char| !c.is_ascii_digit() && c != '%').next().unwrap_or_default();
    let (parts, wholes) = digits.split_once('%').unwrap_or((digits, "1"));
    let dots = text.matches('.').count();
    let plain = match (parts.parse::<u32>(), wholes.parse::<u32>()) {
        _ if dots > 10 => None,
        (Ok(0), Ok(1)) if parts.len() <= 3 => Some(Time::from(4 << parts.len())),
        (Ok(parts @ 1..), Ok(wholes)) => Some(Time::new(4 * i64::from(wholes), parts.into())),
        _ => None,
    };
    let Some(plain) = plain else { refuse!(BadText, "{} has no duration that kern knows", quoted(text)) };
    checked(plain.checked_mul(&Time::new((2 << dots) - 1, 1 << dots))).map(Some)
}

impl Token {
    /// `c` is middle C, `cc` an octave higher, `C` an octave lower and `CC` two.
    fn read(text: &str) -> Result<Self> {
        let count = |sign: u8| text.bytes().filter(|&byte| byte == sign).count() as f64;
        let mut letters = text.bytes().filter(|byte| matches!(byte, b'a'..=b'g' | b'A'..=b'G'));
        let letter = letters.next();
        let is_rest = text.contains('r');
        let is_unpitched = text.contains('R') && !is_rest;
        if !is_rest && (letter.is_none() && !is_unpitched || letters.any(|other| Some(other) != letter)) {
            refuse!(BadText, "{} is neither a note nor a rest", quoted(text));
        }
        let pitch = letter.filter(|_| !is_rest).map(|letter| {
            let step =
                b"c d ef g a b".iter().position(|own| own.eq_ignore_ascii_case(&letter)).unwrap_or(0) as f64;
            let octave = if letter.is_ascii_lowercase() { 4.0 + count(letter) } else { 5.0 - count(letter) };
            12.0 * octave + step + count(b'#') - count(b'-')
        });
        Ok(Self {
            duration: duration(text)?,
            pitch,
            is_grace: text.contains(['q', 'Q']),
            is_unpitched,
            ties: Ties { from_before: text.contains([']', '_']), to_next: text.contains(['[', '_']) },
        })
    }
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    spines: Vec<Spine>,
    /// For each part, the code of its instrument.
    instruments: Vec<String>,
    metre: Option<Metre>,
    /// A bar line that waits for the next notes, with its number if it has one.
    bar_line: Option<Option<i64>>,
    has_numbers: bool,
}

impl Reader {
    fn add_part(&mut self) -> usize {
        self.draft.parts.push(String::new());
        self.instruments.push(String::new());
        self.draft.parts.len() - 1
    }

    /// A piece that follows another in one file goes on after it, in the same parts.
    fn begin(&mut self, tokens: &[&str]) -> Result<()> {
        let mut parts = 0..;
        for token in tokens {
            if !token.starts_with("**") {
                refuse!(BadText, "{} stands after the end of every spine", quoted(token));
            }
            let part = (*token == "**kern").then(|| parts.next()).flatten();
            if part == Some(self.draft.parts.len()) {
                self.add_part();
            }
            self.spines.push(Spine { part, until: self.draft.end });
        }
        Ok(())
    }

    fn describe(&mut self, part: usize, token: &str) {
        if let Some(tempo) = token.strip_prefix("*MM") {
            self.draft.tempo = self.draft.tempo.or(tempo.parse().ok());
        } else if let Some((count, unit)) = token.strip_prefix("*M").and_then(|metre| metre.split_once('/')) {
            let (unit, wholes) = unit.split_once('%').unwrap_or((unit, "1"));
            let numbers = || {
                Some([count.parse::<u16>().ok()?, unit.parse().ok()?, wholes.parse().ok()?].map(i64::from))
            };
            self.metre = numbers().and_then(|[count, unit, wholes]| {
                let metre = Metre::new(count, unit.max(1))?;
                // The unit 0 is a breve.
                let scale = if unit == 0 { 2 } else { wholes.max(1) };
                Some(Metre { length: metre.length * scale, beat: metre.beat * scale })
            });
        } else if let Some(name) = token.strip_prefix("*I\"") {
            self.draft.parts[part] = name.into();
        } else if let Some(code) =
            token.strip_prefix("*I").filter(|code| code.starts_with(char::is_lowercase))
        {
            self.instruments[part] = code.into();
        }
    }

    /// Splits, joins, exchanges, adds and ends spines.
    fn interpret(&mut self, tokens: &[&str]) {
        let before = std::mem::take(&mut self.spines);
        let mut exchanged = None;
        for (place, (&token, &spine)) in tokens.iter().zip(&before).enumerate() {
            match (token, self.spines.last_mut()) {
                ("*-", _) => {}
                ("*^", _) => self.spines.extend([spine; 2]),
                ("*+", _) => self.spines.extend([spine, Spine { part: None, ..spine }]),
                ("*v", Some(joined)) if place > 0 && tokens[place - 1] == "*v" => {
                    joined.until = joined.until.max(spine.until)
                }
                ("**kern", _) => {
                    let part = Some(self.add_part());
                    self.spines.push(Spine { part, ..spine });
                }
                _ => self.spines.push(spine),
            }
            if token == "*x" {
                let own = self.spines.len() - 1;
                match exchanged.take() {
                    Some(other) => self.spines.swap(own, other),
                    None => exchanged = Some(own),
                }
            }
            spine.part.into_iter().for_each(|part| self.describe(part, token));
        }
    }

    /// A line without a number, such as a repeat sign, begins a bar only after a full one, or where none has a number.
    fn start_bar(&mut self, now: Time) -> Result<()> {
        let line = self.bar_line.take();
        let number = match (line, self.draft.bars.as_mut_slice()) {
            (Some(Some(number)), bars) => {
                if let ([pickup], false) = (bars, self.has_numbers) {
                    pickup.number = number - 1;
                }
                self.has_numbers = true;
                number
            }
            (_, []) => 1,
            (Some(None), [.., last]) => {
                let is_full = last
                    .metre
                    .map(|metre| sum(last.start, metre.length))
                    .transpose()?
                    .is_none_or(|end| now >= end);
                if self.has_numbers && !is_full {
                    return Ok(());
                }
                last.number + 1
            }
            (None, _) => return Ok(()),
        };
        self.draft.add_bar(DraftBar { start: now, number, metre: self.metre })
    }

    /// Adds a note, a rest or a chord, and returns how long the spine then waits.
    fn add_chord(&mut self, text: &str, now: Time, part: usize, voice: usize) -> Result<Time> {
        let mut first = None;
        let mut latest = None;
        for word in text.split(' ').filter(|word| !word.is_empty()) {
            let token = Token::read(word)?;
            // A later note of a chord may leave its duration out.
            let duration = if token.is_grace { Some(Time::ZERO) } else { token.duration.or(latest) };
            let duration = duration.unwrap_or_else(|| {
                self.draft.remark("notes without a duration, read as quarter notes");
                Time::ONE
            });
            latest = Some(duration);
            first.get_or_insert(duration);
            match token.pitch {
                _ if token.is_unpitched => self.draft.remark("unpitched notes left out"),
                Some(pitch) => self.draft.add(DraftNote {
                    onset: now,
                    duration,
                    pitch,
                    part,
                    voice,
                    ties: token.ties,
                })?,
                None => {}
            }
        }
        Ok(first.unwrap_or_default())
    }

    fn read_notes(&mut self, tokens: &[&str]) -> Result<()> {
        let begins = |spine: &Spine, token: &str| spine.part.is_some() && token != ".";
        let due = self.spines.iter().zip(tokens).filter(|(spine, token)| begins(spine, token));
        let Some(now) = due.map(|(spine, _)| spine.until).max() else { return Ok(()) };
        self.start_bar(now)?;
        let mut voice = 0;
        for (place, token) in tokens.iter().enumerate() {
            let spine = self.spines[place];
            let Some(part) = spine.part else { continue };
            voice = if place > 0 && self.spines[place - 1].part == spine.part { voice + 1 } else { 0 };
            if begins(&spine, token) {
                if spine.until < now {
                    self.draft.remark("places where a spine's durations fall short, filled with silence");
                }
                self.spines[place].until = sum(now, self.add_chord(token, now, part, voice)?)?;
                self.draft.end = self.draft.end.max(self.spines[place].until);
            }
        }
        Ok(())
    }

    fn read_line(&mut self, line: &str) -> Result<()> {
        if let Some((_, title)) = line.strip_prefix("!!!OTL").and_then(|record| record.split_once(':')) {
            self.draft.title.get_or_insert_with(|| title.into());
        }
        if line.starts_with('!') || line.trim().is_empty() {
            return Ok(());
        }
        let tokens: Vec<_> = line.split('\t').map(str::trim).filter(|token| !token.is_empty()).collect();
        if self.spines.is_empty() {
            return self.begin(&tokens);
        }
        if tokens.len() != self.spines.len() {
            refuse!(
                BadText,
                "the line has {} columns, where there are {} spines",
                tokens.len(),
                self.spines.len()
            );
        }
        match tokens[0].strip_prefix('=') {
            Some(label) => {
                let digits = label.trim_start_matches('=').split(|c: char| !c.is_ascii_digit()).next();
                let number = digits.and_then(|digits| digits.parse::<u32>().ok());
                self.bar_line = Some(number.map(i64::from).or(self.bar_line.flatten()));
            }
            None if tokens[0].starts_with('*') => self.interpret(&tokens),
            None => self.read_notes(&tokens)?,
        }
        Ok(())
    }
}

pub(super) fn read(text: &str) -> Result<Draft> {
    let mut reader = Reader::default();
    for (number, line) in lines(text) {
        reader.read_line(line).map_err(|error| {
            let bar =
                reader.bar_line.flatten().or(reader.draft.bars.last().map(|bar| bar.number)).unwrap_or(1);
            error.within(format_args!("bar {bar}, line {number}")).at_line(number)
        })?;
    }
    let Reader { mut draft, instruments, spines, .. } = reader;
    if draft.parts.is_empty() {
        refuse!(Unsupported, "the file is Humdrum, but has no **kern spine");
    }
    if !spines.is_empty() {
        draft.remark("files that end without *-, and may be cut off");
    }
    for (name, code) in draft.parts.iter_mut().zip(instruments).filter(|(name, _)| name.is_empty()) {
        *name = code;
    }
    // The spines run from the bottom staff to the top.
    draft.parts.reverse();
    draft.notes.iter_mut().for_each(|note| note.part = draft.parts.len() - 1 - note.part);
    Ok(draft)
}

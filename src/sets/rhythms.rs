//! Well-known rhythms, each from its usual first beat. Most are as in Toussaint, *The Geometry of Musical Rhythm*.

use super::{Form, PcSet};
use crate::group::Group;
use crate::numbers::counted;
use crate::sorting::Order;

/// The names that reports give. The first of a class is the one that lists show.
pub(super) const RHYTHMS: &[(&str, &str)] = &[
    ("son clave", "x..x..x...x.x..."),
    ("rumba clave", "x..x...x..x.x..."),
    ("bossa nova", "x..x..x...x..x.."),
    ("shiko", "x...x.x...x.x..."),
    ("soukous", "x..x..x...xx...."),
    ("gahu", "x..x..x...x...x."),
    ("samba", "x.x..x.x.x..x.x."),
    ("cáscara", "x.xx.x.xx.x.xx.x"),
    ("bembé", "x.x.xx.x.x.x"),
    ("fume-fume", "x.x.x..x.x.."),
    ("soleá", "..x..x.x.x.x"),
    ("bulería", "..x...xx.x.x"),
    ("seguiriya", "x.x.x..x..x."),
    ("guajira", "x..x..x.x.x."),
    ("fandango", "x..x..x..x.."),
    ("Clapping Music", "xxx.xx.x.xx."),
    ("aksak", "x.x.x.x.."),
    ("tresillo", "x..x..x."),
    ("cinquillo", "x.xx.xx."),
    ("habanera", "x..xx.x."),
    ("ruchenitza", "x.x.x.."),
];

/// Names that are read too, and never given.
pub(super) const OTHER_RHYTHMS: &[(&str, &str)] = &[
    ("clave", "x..x..x...x.x..."),
    ("3-2 son clave", "x..x..x...x.x..."),
    ("2-3 son clave", "..x.x...x..x..x."),
    ("3-2 rumba clave", "x..x...x..x.x..."),
    ("2-3 rumba clave", "..x.x...x..x...x"),
    ("bossa nova clave", "x..x..x...x..x.."),
    ("standard pattern", "x.x.xx.x.x.x"),
];

pub(super) fn strokes(pattern: &str) -> PcSet {
    PcSet::reduced(pattern.len(), pattern.match_indices('x').map(|(beat, _)| beat))
}

impl PcSet {
    fn rhythms_of_its_size(&self) -> impl Iterator<Item = (&'static str, Self)> {
        let in_its_bar = RHYTHMS.iter().filter(|(_, pattern)| pattern.len() == self.n());
        in_its_bar
            .map(|&(name, pattern)| (name, strokes(pattern)))
            .filter(|(_, rhythm)| rhythm.size() == self.size())
    }

    /// The well-known rhythms that it is, or is a rotation of: "son clave", or "son clave, 8 beats late".
    pub fn rhythm_names(&self) -> Vec<String> {
        let delay = |rhythm: &Self| (0..self.n()).find(|&beats| rhythm.transpose(beats) == *self);
        let mut found: Vec<_> =
            self.rhythms_of_its_size().filter_map(|(name, rhythm)| Some((delay(&rhythm)?, name))).collect();
        found.order_by_key(|&(beats, _)| beats > 0);
        let spelled = |(beats, name): (usize, &str)| match beats {
            0 => name.into(),
            _ => format!("{name}, {} late", counted(beats, "beat", "beats")),
        };
        found.into_iter().map(spelled).collect()
    }

    /// The well-known rhythms in its class. None is looked for under a general group, which could be slow.
    pub(crate) fn class_rhythms(&self, group: &Group) -> Vec<(&'static str, Self)> {
        let is_member = |rhythm: &Self| rhythm.prime(group, Form::Rahn) == self.prime(group, Form::Rahn);
        self.rhythms_of_its_size()
            .filter(|(_, rhythm)| group.general().is_none() && is_member(rhythm))
            .collect()
    }
}

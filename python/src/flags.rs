//! Keywords, as the library reads them.

use std::collections::BTreeMap;

use orbitone::text::{Link, Params};

/// Each value is spelled as in a link.
pub type Flags = BTreeMap<String, String>;

/// Errors then name a parameter without dashes.
pub fn params(flags: &Flags) -> Params {
    let link = flags.iter().fold(Link::to(""), |link, (name, value)| link.with(name, value));
    Params::from_link(&link.to_string()).1
}

/// Takes a parameter that can be read only once others are known.
pub fn text(params: &mut Params, name: &str) -> Option<String> {
    params.take(name, |text| Ok(text.to_owned()))
}

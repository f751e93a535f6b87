//! Compressed MusicXML: a zip archive whose `container.xml` names the score.

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::{CompressionMethod, ZipArchive};

use super::xml::Xml;
use crate::error::{Error, ErrorKind, Result, quoted, refuse};
use crate::limits::FILE_BYTES;
use crate::text::file::in_any_encoding;

const CONTAINER: &str = "META-INF/container.xml";

/// The first member whose name is wanted.
fn unpacked(bytes: &[u8], is_wanted: impl Fn(&str) -> bool) -> Result<Option<Vec<u8>>> {
    let damaged = |error: rawzip::Error| {
        Error::new(
            ErrorKind::BadText,
            format!("the zip archive, which ends at byte {}, is cut or damaged: {error}", bytes.len()),
        )
    };
    let archive = ZipArchive::from_slice(bytes).map_err(damaged)?;
    let mut entries = archive.entries();
    while let Some(entry) = entries.next_entry().map_err(damaged)? {
        let name = String::from_utf8_lossy(entry.file_path().as_ref()).into_owned();
        if !is_wanted(&name) {
            continue;
        }
        let member = archive.get_entry(entry.wayfinder()).map_err(damaged)?;
        let content = match entry.compression_method() {
            CompressionMethod::STORE => Some(member.data().to_vec()),
            CompressionMethod::DEFLATE => match decompress_to_vec_with_limit(member.data(), FILE_BYTES) {
                Err(error) if error.status == TINFLStatus::HasMoreOutput => {
                    refuse!(PastLimit, "{} unpacks to more than the limit of 64 MiB", quoted(&name))
                }
                content => content.ok(),
            },
            _ => refuse!(Unsupported, "{} is compressed by a method other than deflate", quoted(&name)),
        };
        if content.as_deref().map(rawzip::crc32) != Some(entry.crc32()) {
            let (start, _) = member.compressed_data_range();
            refuse!(
                BadText,
                "{}, from byte {start} of the zip archive, is damaged or encrypted",
                quoted(&name)
            );
        }
        return Ok(content);
    }
    Ok(None)
}

fn root_path(container: &[u8]) -> Result<Option<String>> {
    let text = in_any_encoding(container)?;
    let mut xml = Xml::new(&text);
    while let Some(element) = xml.next_below(0)? {
        if element.name() == "rootfile" {
            return Ok(element.attribute("full-path"));
        }
    }
    Ok(None)
}

/// The score that an archive holds, or `None` if it is an archive of something else.
pub(super) fn score_in(bytes: &[u8]) -> Result<Option<Vec<u8>>> {
    let container = unpacked(bytes, |name| name == CONTAINER)?;
    let path = container.as_deref().map(root_path).transpose().map_err(|error| error.within(CONTAINER))?;
    match path.flatten() {
        Some(path) if path.ends_with(".mscx") || path.ends_with(".mss") => Ok(None),
        Some(path) => match unpacked(bytes, |name| name == path.trim_start_matches("./"))? {
            None => {
                refuse!(BadText, "the zip archive lacks {}, which its container.xml names", quoted(&path))
            }
            score => Ok(score),
        },
        None => unpacked(bytes, |name| {
            !name.contains(['/', '[']) && (name.ends_with(".xml") || name.ends_with(".musicxml"))
        }),
    }
}

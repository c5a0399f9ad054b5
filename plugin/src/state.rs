//! What the host's project holds. Every later release must read every version; `tests/states` has one of each.
//!
//! Version 1, with numbers lowest byte first: `Pintrack`, the version (32 bits), the body's length (64) and its CRC-32,
//! then the body. That is a line of JSON with the menu and each parameter's value by id, and then the patch's bytes.
//! Those have a version of their own, after which the files in `tests/states` are named.

use std::collections::BTreeMap;
use std::io::{self, Read, Write};

use pintrack::embed::Patch;
use serde::{Deserialize, Serialize};

use crate::menu::Menu;

const MAGIC: [u8; 8] = *b"Pintrack";
const VERSION: u32 = 1;
/// Above the largest patch with its sounds.
const LONGEST_BODY: u64 = 1 << 30;

pub struct State {
    pub controls: Controls,
    pub patch: Patch,
}

#[derive(Deserialize, Serialize)]
pub struct Controls {
    pub values: BTreeMap<u32, f64>,
    pub menu: Menu,
}

impl State {
    pub fn write(&self, output: &mut impl Write) -> io::Result<()> {
        let body = [serde_json::to_vec(&self.controls)?, b"\n".into(), self.patch.to_bytes()].concat();
        let (length, checksum) = (body.len() as u64, crc32fast::hash(&body));
        let parts: [&[u8]; _] = [&MAGIC, &VERSION.to_le_bytes(), &length.to_le_bytes(), &checksum.to_le_bytes(), &body];
        parts.into_iter().try_for_each(|part| output.write_all(part))
    }

    /// It reads no further than the body, since some hosts give an error at the end of their stream.
    pub fn read(input: &mut impl Read) -> io::Result<Self> {
        if bytes(input)? != MAGIC {
            return Err(io::Error::other("it is not Pintrack's"));
        }
        let version = u32::from_le_bytes(bytes(input)?);
        if version != VERSION {
            return Err(io::Error::other(format!(
                "it is of version {version}, and this Pintrack reads version {VERSION}"
            )));
        }
        let (length, checksum) = (u64::from_le_bytes(bytes(input)?), u32::from_le_bytes(bytes(input)?));
        let mut body = Vec::new();
        input.take(length.min(LONGEST_BODY)).read_to_end(&mut body)?;
        if (body.len() as u64) < length {
            return Err(cut_short());
        }
        let line_end = body.iter().position(|byte| *byte == b'\n').filter(|_| crc32fast::hash(&body) == checksum);
        let line_end = line_end.ok_or_else(|| io::Error::other("it is damaged"))?;
        let patch = Patch::from_bytes(&body[line_end + 1..]).map_err(io::Error::other)?;
        Ok(Self { controls: serde_json::from_slice(&body[..line_end])?, patch })
    }
}

fn bytes<const N: usize>(input: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes).map(|()| bytes).map_err(|_| cut_short())
}

fn cut_short() -> io::Error {
    io::Error::other("it is cut short")
}

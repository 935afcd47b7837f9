//! Sentences, tags, dictionaries and word links, laid out flat.

mod credit;
mod dictionary;
pub(crate) mod key;
pub(crate) mod limits;
mod links;
mod tag_map;
mod tags;
mod text;
mod vocabulary;

pub use credit::Credit;
pub use dictionary::Dictionary;
pub use links::{Link, Links};
pub use tag_map::TagMap;
pub(crate) use tags::{Tag, TagMask, check_field};
pub use text::Text;
pub(crate) use vocabulary::Vocabulary;

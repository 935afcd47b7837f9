//! Notices the fields of a written experiment that reading passes over, such as `source` for `sources`.
//! They are not refused, since release 1.0 accepted them.

use serde::de::{self, DeserializeOwned, Visitor};
use serde_json::{Map, Value};

use super::{Data, Edit, Language, Source, TimedEdit};
use crate::corpus::Text;

const MOST_NOTICES: usize = 10;

/// A notice for each unknown field in the JSON of an experiment or of a project file.
pub(super) fn notices(json: &str) -> Vec<String> {
    let whole = serde_json::from_str(json.trim_start_matches('\u{feff}')).unwrap_or(Value::Null);
    let experiment = whole.get("content").unwrap_or(&whole);
    let mut notices = Vec::new();
    check(&experiment["corpus"]["data"], "corpus.data", &mut notices);
    check(&experiment["edits"], "edits", &mut notices);
    notices
}

/// Checks an object, or each of a list, whose type follows from the last name of its path.
fn check(value: &Value, path: &str, notices: &mut Vec<String>) {
    let object = match value {
        Value::Array(items) => return items.iter().for_each(|item| check(item, path, notices)),
        Value::Object(object) => object,
        _ => return,
    };
    let known = match path.rsplit('.').next().unwrap_or(path) {
        "data" => fields::<Data>(),
        "target" | "language" => fields::<Language>(),
        "sources" => fields::<Source>(),
        "text" | "treebank" | "examples" | "untranslated" | "clusterText" => fields::<Text>(),
        "edits" if path == "edits" => fields::<TimedEdit>(),
        "edit" | "edits" => edit_fields(object),
        _ => return,
    };
    for (name, value) in object {
        if known.contains(name) {
            check(value, &format!("{path}.{name}"), notices);
            continue;
        }
        let cure = match likely(name, &known) {
            Some(likely) => format!("Did you mean `{likely}`?"),
            None => format!("The fields there are `{}`.", known.join("`, `")),
        };
        let name: String = name.escape_debug().take(60).collect();
        let notice = format!("The field `{name}` of `{path}` is unknown, and has no effect. {cure}");
        if notices.len() < MOST_NOTICES && !notices.contains(&notice) {
            notices.push(notice);
        }
    }
}

/// The fields of an edit of this one's kind: those that it is written with, and those that may be left out.
fn edit_fields(edit: &Map<String, Value>) -> Vec<String> {
    let read = serde_json::to_string(edit).and_then(|json| serde_json::from_str::<Edit>(&json));
    let optional = match &read {
        Ok(Edit::Tag { tag: None, .. }) => Some("tag"),
        Ok(Edit::KeepTop { count: None, .. }) => Some("count"),
        _ => None,
    };
    let written = read.and_then(|edit| serde_json::from_str::<Value>(&serde_json::to_string(&edit)?));
    let written = written.as_ref().ok().and_then(Value::as_object).unwrap_or(edit);
    written.keys().map(String::as_str).chain(optional).map(str::to_owned).collect()
}

/// The known name that is nearest, apart from letter case and separators, if it is near at all.
fn likely<'a>(name: &str, known: &'a [String]) -> Option<&'a String> {
    let plain =
        |name: &str| name.to_lowercase().bytes().filter(u8::is_ascii_alphanumeric).collect::<Vec<_>>();
    let name = plain(name);
    let distance = |known: &'a String| {
        let other = plain(known);
        let distance = edit_distance(&name, &other);
        let is_start = name.len() >= 3 && (other.starts_with(&name) || name.starts_with(&other));
        (is_start || distance <= other.len().div_ceil(3)).then_some((distance, known))
    };
    known.iter().filter_map(distance).min().map(|(_, known)| known)
}

/// Levenshtein's, a row of the table at a time.
fn edit_distance(first: &[u8], second: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..=second.len()).collect();
    for (done, letter) in first.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], done + 1);
        for (at, other) in second.iter().enumerate() {
            let best = (diagonal + usize::from(letter != other)).min(row[at].min(row[at + 1]) + 1);
            diagonal = std::mem::replace(&mut row[at + 1], best);
        }
    }
    row[second.len()]
}

/// A struct's fields, as its derived `Deserialize` names them to a deserializer.
fn fields<T: DeserializeOwned>() -> Vec<String> {
    let mut names: &[&str] = &[];
    _ = T::deserialize(FieldNames(&mut names));
    names.iter().map(|&name| name.to_owned()).collect()
}

struct FieldNames<'a>(&'a mut &'static [&'static str]);

impl<'de> de::Deserializer<'de> for FieldNames<'_> {
    type Error = serde_json::Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        *self.0 = fields;
        self.deserialize_any(visitor)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom("only the names are wanted"))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::experiment::{Experiment, Toy};

    #[test]
    fn a_mistaken_field_at_any_depth_is_named_with_the_likely_one() {
        let text = json!({ "sentences": ["a"], "tag": ["X"] });
        let data = json!({
            "target": { "text": text, "dictionary_top": 5, "colour": "red" },
            "source": [],
            "sources": [{ "language": { "text": text, "dict": "" }, "link": [] }],
        });
        let tag = json!({ "kind": "tag", "side": 0, "sentence": 0, "position": 0, "tags": ["X"] });
        let edits = json!([{ "step": 0, "edit": { "kind": "group", "edits": [tag, tag] } }]);
        let content = json!({ "corpus": { "data": data }, "edits": edits });
        let project = json!({ "format": "twintag-project", "version": 1, "content": content });
        let notices = Experiment::from_project(&project.to_string()).unwrap().ignored_fields;
        let named: Vec<String> = notices
            .iter()
            .map(|notice| notice.split('`').skip(1).step_by(2).take(3).collect::<Vec<_>>().join(" "))
            .collect();
        let expected = [
            "source corpus.data sources",
            "dict corpus.data.sources.language dictionary",
            "tag corpus.data.sources.language.text tags",
            "link corpus.data.sources links",
            "colour corpus.data.target name",
            "dictionary_top corpus.data.target dictionaryTop",
            "tag corpus.data.target.text tags",
            "tags edits.edit.edits tag",
        ];
        assert_eq!(named, expected);
        assert!(
            notices[4].contains("The fields there are") && notices[0].ends_with("Did you mean `sources`?")
        );
    }

    #[test]
    fn what_twintag_writes_has_none() {
        let data = Toy::new("de", &["en", "fr"]).data().unwrap();
        let mut experiment = Experiment::new(data, Default::default());
        let edits =
            [Edit::KeepTop { side: 0, count: None }, Edit::KeepTop { side: 0, count: Some(1) }, Edit::Undo];
        experiment.edits = edits.map(|edit| TimedEdit { step: 0, edit }).into();
        assert_eq!(notices(&experiment.to_project()), [""; 0]);
    }
}

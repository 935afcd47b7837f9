//! The second wasm module, which turns a user's files into data. The page loads it when a file arrives.

use js_sys::{Array, Function};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::{from_js, stored_to_js, to_js};
use crate::experiment::{Experiment, Growth};
use crate::input::{InputFile, Intake, Reading};
use crate::{Error, Result};

/// The files that a user has given.
#[wasm_bindgen]
pub struct Reader {
    intake: Intake,
    arriving: Vec<(u32, InputFile)>,
    next_id: u32,
    project: Option<Experiment>,
    /// Whether the files are read as an addition to the project.
    is_joining: bool,
    /// Kept until something changes.
    reading: Option<Reading>,
}

#[wasm_bindgen]
impl Reader {
    /// `segment` splits a stretch of a script without spaces into words, as `Intl.Segmenter` does.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_optional_param_type = "(text: string) => string[]")] segment: Option<
            Function,
        >,
        #[wasm_bindgen(js_name = tagsEnglish, unchecked_optional_param_type = "boolean")]
        tags_english: Option<bool>,
    ) -> Self {
        super::make_room(1 << 24);
        let mut intake = Intake::default();
        intake.tags_english = tags_english.unwrap_or(true);
        if let Some(segment) = segment {
            intake.set_segmenter(move |text| {
                let pieces = segment.call1(&JsValue::NULL, &text.into()).ok().filter(Array::is_array);
                pieces.iter().flat_map(Array::from).filter_map(|piece| piece.as_string()).collect()
            });
        }
        Self { intake, arriving: Vec::new(), next_id: 0, project: None, is_joining: false, reading: None }
    }

    /// Starts a file, and gives its number.
    pub fn open(
        &mut self,
        name: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "FileOptions")] options: JsValue,
    ) -> Result<u32> {
        Ok(self.start(InputFile::new(name, read_options(options)?)))
    }

    /// Takes a file's next bytes. Gives `false` once the file is refused, when the rest need not be sent.
    pub fn append(&mut self, id: u32, chunk: &[u8]) -> bool {
        self.arriving.iter_mut().find(|(own, _)| *own == id).is_some_and(|(_, file)| file.feed(chunk))
    }

    /// Ends a file, and reads it.
    pub fn close(&mut self, id: u32) {
        if let Some(file) = self.take_arriving(id) {
            self.change().insert(id, file);
        }
    }

    /// Reads a pasted text, and gives its number.
    #[wasm_bindgen(js_name = addText)]
    pub fn add_text(
        &mut self,
        name: &str,
        text: &str,
        #[wasm_bindgen(unchecked_optional_param_type = "FileOptions")] options: JsValue,
    ) -> Result<u32> {
        Ok(self.add(InputFile::from_bytes(name, text, read_options(options)?)))
    }

    /// Reads the rows of a spreadsheet, and gives their number.
    #[wasm_bindgen(js_name = addRows)]
    pub fn add_rows(
        &mut self,
        name: &str,
        #[wasm_bindgen(unchecked_param_type = "string[][]")] rows: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "FileOptions")] options: JsValue,
    ) -> Result<u32> {
        Ok(self.add(InputFile::from_rows(name, &from_js::<Vec<_>>(rows)?, read_options(options)?)))
    }

    /// Reads a file again, with these options in place of all its earlier ones.
    #[wasm_bindgen(js_name = setFileOptions)]
    pub fn set_file_options(
        &mut self,
        id: u32,
        #[wasm_bindgen(unchecked_param_type = "FileOptions")] options: JsValue,
    ) -> Result<()> {
        self.change().set_file_options(id, read_options(options)?);
        Ok(())
    }

    /// Takes a file out, or gives up one that is still arriving.
    pub fn remove(&mut self, id: u32) {
        self.take_arriving(id);
        self.change().remove(id);
    }

    /// Sets what applies to all files.
    #[wasm_bindgen(js_name = setOptions)]
    pub fn set_options(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "IntakeOptions")] options: JsValue,
    ) -> Result<()> {
        self.change().options = read_options(options)?;
        Ok(())
    }

    /// `tell` hears how much of the pairing of sentences is done, from 0 to 1.
    #[wasm_bindgen(js_name = setPairingProgress)]
    pub fn set_pairing_progress(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] tell: Function,
    ) {
        self.intake.set_pairing_progress(move |share| _ = tell.call1(&JsValue::NULL, &share.into()));
    }

    /// Puts a person's pairs in place of the aligner's, for the two texts that have this fingerprint.
    #[wasm_bindgen(js_name = setSentencePairs)]
    pub fn set_sentence_pairs(
        &mut self,
        fingerprint: u32,
        #[wasm_bindgen(unchecked_param_type = "SentencePair[]")] pairs: JsValue,
    ) -> Result<()> {
        self.change().set_sentence_pairs(fingerprint, from_js(pairs)?);
        Ok(())
    }

    /// How the files were understood. Bad input does not throw, but shows as a refusal in the report.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&mut self) -> Result<JsValue> {
        to_js(self.reading().report())
    }

    /// One file as text for a saved tagger, split as its training text was; of a parallel file, the target.
    #[wasm_bindgen(js_name = textToTag, unchecked_return_type = "{ text: Text; notices: string[] }")]
    pub fn text_to_tag(
        &mut self,
        id: u32,
        #[wasm_bindgen(unchecked_param_type = "(word: string) => boolean")] knows: &Function,
        #[wasm_bindgen(unchecked_optional_param_type = "Orthography")] orthography: JsValue,
    ) -> Result<JsValue> {
        #[derive(serde::Serialize)]
        struct Read {
            text: crate::corpus::Text,
            notices: Vec<String>,
        }
        let knows =
            |word: &str| knows.call1(&JsValue::NULL, &word.into()).is_ok_and(|answer| answer.is_truthy());
        let orthography: Option<_> = read_options(orthography)?;
        let read = self.intake.text_to_tag(id, &knows, orthography.as_ref())?;
        stored_to_js(&Read { text: read.value, notices: read.notices })
    }

    /// The words of each sentence of a source, counted from 0.
    #[wasm_bindgen(js_name = sourceWords, unchecked_return_type = "string[][]")]
    pub fn source_words(&mut self, source: usize) -> Result<JsValue> {
        to_js(&self.reading().source_words(source)?)
    }

    /// Gives each of those words its tag. Any later change to the files or options forgets them.
    #[wasm_bindgen(js_name = setSourceTags)]
    pub fn set_source_tags(
        &mut self,
        source: usize,
        #[wasm_bindgen(unchecked_param_type = "string[][]")] tags: JsValue,
    ) -> Result<()> {
        self.reading().tag_source(source, &from_js::<Vec<_>>(tags)?)
    }

    /// The data for an experiment. Throws the report's refusal, if it has one.
    #[wasm_bindgen(unchecked_return_type = "Data")]
    pub fn data(&mut self) -> Result<JsValue> {
        stored_to_js(self.reading().data()?)
    }

    /// Names the project that the files may be added to, or none.
    #[wasm_bindgen(js_name = setProject)]
    pub fn set_project(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "unknown")] project: JsValue,
    ) -> Result<()> {
        let project: Option<Experiment> = from_js(project)?;
        if self.is_joining {
            self.change();
        }
        self.project = project;
        Ok(())
    }

    /// Reads the files as an addition to that project or by themselves, and says which. If `adds` is left out,
    /// their languages decide.
    #[wasm_bindgen(js_name = joinProject)]
    pub fn join_project(&mut self, adds: Option<bool>) -> bool {
        let joins = self
            .project
            .as_ref()
            .is_some_and(|project| adds.unwrap_or_else(|| self.intake.belongs_to(project)));
        if std::mem::replace(&mut self.is_joining, joins) != joins {
            self.change();
        }
        joins
    }

    /// What the files would do to the project.
    #[wasm_bindgen(unchecked_return_type = "GrowthReport")]
    pub fn growth(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "GrowthOptions")] options: JsValue,
    ) -> Result<JsValue> {
        to_js(&self.grow(options)?.report)
    }

    /// The project with the files added, as an `Experiment`.
    pub fn grown(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "GrowthOptions")] options: JsValue,
    ) -> Result<JsValue> {
        stored_to_js(&self.grow(options)?.finish()?)
    }
}

impl Reader {
    fn grow(&mut self, options: JsValue) -> Result<Growth> {
        let data = self.reading().data()?.clone();
        let project =
            self.project.as_ref().ok_or_else(|| Error::new("No project is open.", "Open one first."))?;
        Growth::new(project, &data, read_options(options)?)
    }

    fn start(&mut self, file: InputFile) -> u32 {
        self.next_id += 1;
        self.arriving.push((self.next_id, file));
        self.next_id
    }

    fn add(&mut self, file: InputFile) -> u32 {
        let id = self.start(file);
        self.close(id);
        id
    }

    fn take_arriving(&mut self, id: u32) -> Option<InputFile> {
        let index = self.arriving.iter().position(|(own, _)| *own == id)?;
        Some(self.arriving.remove(index).1)
    }

    fn change(&mut self) -> &mut Intake {
        self.reading = None;
        &mut self.intake
    }

    fn reading(&mut self) -> &mut Reading {
        self.reading.get_or_insert_with(|| match self.project.as_ref().filter(|_| self.is_joining) {
            Some(project) => self.intake.read_for(project),
            None => self.intake.read(),
        })
    }
}

/// Options that are `undefined`, whole or in part, count as left out.
fn read_options<T: DeserializeOwned + Default>(options: JsValue) -> Result<T> {
    if options.is_null() || options.is_undefined() {
        return Ok(T::default());
    }
    from_js(options)
}

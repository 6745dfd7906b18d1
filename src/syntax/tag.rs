//! The inside of a tag: its name, entity and attributes, as loosely as real files write them.

use super::attributes::namespace_prefix;
use super::{Attributes, escape};
use crate::error::{Error, ErrorKind, Result, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TagForm {
    /// `<a>`
    Start,
    /// `<a />`
    Empty,
    /// `</a>`
    End,
    /// `<! a !>`, or loosely `<! a >`.
    Declaration { closed_rightly: bool },
    /// `<?a ?>`
    Instruction,
}

/// One value of a tag attribute. Bare commas separate several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Item {
    pub text: String,
    pub quoted: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Attribute {
    pub name: String,
    pub items: Vec<Item>,
}

impl Attribute {
    pub fn text(&self) -> String {
        self.items.iter().map(|item| item.text.as_str()).collect::<Vec<_>>().join(",")
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tag {
    pub form: TagForm,
    pub name: String,
    pub entity: Option<String>,
    /// Whether it is written `<name:=Free>`.
    pub free: bool,
    pub parents: Vec<(String, String)>,
    pub attributes: Vec<Attribute>,
}

/// The `>` that ends a tag, in one of its lines.
pub(crate) fn find_end(line: &[u8]) -> Option<usize> {
    let mut at = 0;
    let mut before = b'=';
    while let Some(&byte) = line.get(at) {
        match byte {
            b'>' => return Some(at),
            b'\'' | b'"' if b"=,:".contains(&before) => {
                at += memchr::memchr(byte, &line[at + 1..]).map_or(0, |length| length + 1)
            }
            _ => {}
        }
        if !byte.is_ascii_whitespace() {
            before = byte;
        }
        at += 1;
    }
    None
}

impl Tag {
    /// Reads what stands between `<` and `>`.
    pub fn parse(inside: &str) -> Result<Self> {
        let inside = inside.trim_ascii();
        let (form, text) = if let Some(text) = inside.strip_prefix('!') {
            let body = text.strip_suffix('!');
            (TagForm::Declaration { closed_rightly: body.is_some() }, body.unwrap_or(text))
        } else if let Some(text) = inside.strip_prefix('?') {
            (TagForm::Instruction, text.strip_suffix('?').unwrap_or(text))
        } else if let Some(text) = inside.strip_prefix('/') {
            (TagForm::End, text)
        } else {
            inside.strip_suffix('/').map_or((TagForm::Start, inside), |text| (TagForm::Empty, text))
        };
        let mut tag =
            Self { form, name: String::new(), entity: None, free: false, parents: Vec::new(), attributes: Vec::new() };
        let mut cursor = Cursor(text);
        if !matches!(form, TagForm::Declaration { .. }) {
            tag.read_name(&mut cursor)?;
        }
        while !cursor.skip_blanks().is_empty() {
            tag.read_attribute(&mut cursor)?;
        }
        Ok(tag)
    }

    fn read_name(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        cursor.skip_blanks();
        self.name = cursor.take_until(|c| c.is_ascii_whitespace() || c == ':').to_owned();
        while cursor.skip_blanks().starts_with(':') && !cursor.0.starts_with("::") {
            cursor.eat(":");
            cursor.skip_blanks();
            if cursor.eat("=") {
                cursor.skip_blanks();
                self.free = cursor.take_until(|c| c.is_ascii_whitespace()).eq_ignore_ascii_case("Free");
                if !self.free {
                    return Err(malformed("`:=` must be followed by `Free`"));
                }
                break;
            }
            self.name.push(':');
            self.name += cursor.take_until(|c| c.is_ascii_whitespace() || c == ':');
        }
        if self.name.is_empty()
            || self.name.starts_with([':', '@', '#', '!', '?', '/'])
            || self.name.contains(['<', '=', '\'', '"'])
        {
            return Err(malformed(format!("{} is no name for a tag", quoted(&self.name))));
        }
        if !self.free && cursor.eat("::") && !cursor.skip_blanks().is_empty() && !cursor.at_assignment() {
            self.entity = Some(match cursor.quoted()? {
                Some(entity) => entity.to_owned(),
                None => cursor.take_until(|c| c.is_ascii_whitespace()).to_owned(),
            });
        }
        Ok(())
    }

    fn read_attribute(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let name = cursor.take_until(|c| c.is_ascii_whitespace() || c == '=');
        if name.contains('<') {
            return Err(malformed("this tag has no `>` before the next one starts"));
        }
        cursor.skip_blanks();
        if name.is_empty() {
            return Err(malformed("an attribute has no name"));
        } else if !cursor.eat("=") {
            self.take_lone_word(name);
            return Ok(());
        }
        let spaced = cursor.0.starts_with(|c: char| c.is_ascii_whitespace());
        cursor.skip_blanks();
        let mut items = Vec::new();
        if !(spaced && cursor.at_assignment()) {
            if namespace_prefix(name).is_some() && cursor.quoted_or_stay().is_err() {
                // The standard's own figure leaves the quote of a namespace open.
                cursor.0 = &cursor.0[1..];
            }
            items.push(cursor.item()?);
            while cursor.eat_comma() {
                items.push(cursor.item()?);
            }
        }
        self.attributes.push(Attribute { name: name.to_owned(), items });
        Ok(())
    }

    /// A word with no `=` names a parent class, or goes on with a value that lacks its quotes.
    fn take_lone_word(&mut self, word: &str) {
        let parent = word.split_once(':').filter(|(class, letter)| {
            class.starts_with(char::is_alphabetic) && !letter.is_empty() && letter.chars().all(char::is_alphabetic)
        });
        let last_value =
            self.attributes.last_mut().map(|attribute| attribute.items.last_mut().filter(|item| !item.quoted));
        match (parent, last_value, &mut self.entity) {
            (Some((class, letter)), ..) if self.form == TagForm::Start || self.form == TagForm::Empty => {
                self.parents.push((class.to_owned(), letter.to_owned()));
            }
            (_, Some(Some(Item { text, .. })), _) | (_, None, Some(text)) => {
                text.push(' ');
                text.push_str(word);
            }
            _ => self.attributes.push(Attribute { name: word.to_owned(), items: Vec::new() }),
        }
    }

    pub fn declares_escape(&self) -> bool {
        self.attributes.iter().any(|attribute| attribute.name == "Escape" && attribute.text() == "xml")
    }

    pub fn unescape(&mut self) {
        let items = self.attributes.iter_mut().flat_map(|attribute| &mut attribute.items);
        items.filter(|item| item.quoted).for_each(|item| item.text = escape::unescape_str(&item.text));
    }

    pub fn plain_attributes(&self) -> Attributes {
        self.attributes.iter().map(|attribute| (attribute.name.clone(), attribute.text())).collect()
    }
}

fn malformed(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Tag, message).with_help("a tag looks like `<Class::Entity name='value'>`")
}

#[derive(Clone, Copy)]
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn skip_blanks(&mut self) -> &'a str {
        self.0 = self.0.trim_ascii_start();
        self.0
    }

    fn eat(&mut self, text: &str) -> bool {
        self.0.strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }

    fn take_until(&mut self, stop: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(stop).unwrap_or(self.0.len()));
        taken
    }

    /// Whether `name=` comes next.
    fn at_assignment(mut self) -> bool {
        let name = self.take_until(|c| !c.is_alphanumeric() && !"*_-.:".contains(c));
        !name.is_empty() && self.skip_blanks().starts_with('=')
    }

    /// Takes a comma that another item follows. One before the next attribute is only punctuation.
    fn eat_comma(&mut self) -> bool {
        let mut ahead = *self;
        ahead.skip_blanks();
        if !ahead.eat(",") {
            return false;
        }
        let spaced = ahead.0.starts_with(|c: char| c.is_ascii_whitespace());
        ahead.skip_blanks();
        *self = ahead;
        !(spaced && ahead.at_assignment())
    }

    fn quoted(&mut self) -> Result<Option<&'a str>> {
        let Some(quote) = self.0.chars().next().filter(|c| matches!(c, '\'' | '"')) else { return Ok(None) };
        let Some((text, rest)) =
            self.0[1..].split_once([quote, '\n']).filter(|(text, _)| self.0[1 + text.len()..].starts_with(quote))
        else {
            return Err(Error::new(ErrorKind::Quote, "a quote in this tag is never closed")
                .with_help("close it on the same line"));
        };
        self.0 = rest;
        Ok(Some(text))
    }

    fn quoted_or_stay(mut self) -> Result<()> {
        self.quoted().map(drop)
    }

    fn item(&mut self) -> Result<Item> {
        let quoted = self.quoted()?;
        let mut text = quoted.unwrap_or_default().to_owned();
        // What is glued to a closing quote is the next attribute, or else more of the value.
        if quoted.is_none() || !self.at_assignment() {
            text += self.take_until(|c| c.is_ascii_whitespace() || c == ',');
        }
        Ok(Item { text, quoted: quoted.is_some() })
    }
}

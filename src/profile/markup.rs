//! A small XML tree for output. All text in it is escaped when it is written.

use crate::error::Result;
use crate::xml::escape;

#[derive(Debug)]
pub(super) struct Markup {
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    children: Vec<Markup>,
    /// Where in the input it comes from, for errors.
    line: u64,
}

impl Markup {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), attributes: Vec::new(), text: String::new(), children: Vec::new(), line: 0 }
    }

    pub fn attribute(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.attributes.push((name.into(), value.into()));
        self
    }

    pub fn optional(self, name: &str, value: Option<impl Into<String>>) -> Self {
        match value {
            Some(value) => self.attribute(name, value),
            None => self,
        }
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    pub fn line(self, line: u64) -> Self {
        Self { line, ..self }
    }

    pub fn child(self, child: Self) -> Self {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn has_children(&self) -> bool {
        !self.children.is_empty()
    }

    /// The document whose root this is.
    pub fn to_document(&self) -> Result<String> {
        let mut out = b"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n".to_vec();
        self.write(0, &mut out).map(|()| String::from_utf8_lossy(&out).into_owned())
    }

    fn write(&self, depth: usize, out: &mut Vec<u8>) -> Result<()> {
        let placed = |error: crate::Error| error.at_line(self.line);
        let indent = "  ".repeat(depth);
        out.extend([&indent, "<", &self.name].iter().flat_map(|part| part.bytes()));
        for (name, value) in &self.attributes {
            out.extend([" ", name, "=\""].iter().flat_map(|part| part.bytes()));
            escape::attribute(value.as_bytes(), out).map_err(placed)?;
            out.push(b'"');
        }
        if self.text.is_empty() && self.children.is_empty() {
            out.extend(b"/>\n");
            return Ok(());
        }
        out.push(b'>');
        escape::content(self.text.as_bytes(), out).map_err(placed)?;
        if self.has_children() {
            out.push(b'\n');
            self.children.iter().try_for_each(|child| child.write(depth + 1, out)).map_err(placed)?;
            out.extend(indent.bytes());
        }
        out.extend(["</", &self.name, ">\n"].iter().flat_map(|part| part.bytes()));
        Ok(())
    }
}

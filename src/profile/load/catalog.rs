//! A CIMTool catalog to a profile.

use hashbrown::HashSet;

use super::assembly::{Assembly, stated};
use crate::error::{Result, quoted};
use crate::profile::Profile;
use crate::profile::value::Basic;
use crate::profile::vocabulary::{Meta, fault, local_name, split_property};
use crate::schema::{Attribute, Literal, Schema};
use crate::syntax::Attributes;
use crate::xml::Element;

/// Elements that say nothing of a message's structure, or that [`described`] reads.
const REMARKS: [&str; 9] = [
    "Comment",
    "Note",
    "AsciiDoc",
    "Stereotype",
    "SuperType",
    "SubType",
    "PrimitiveType",
    "InverseInstance",
    "InverseReference",
];

pub(super) fn read(root: &Element<'_>, base: Option<&Schema>) -> Result<Profile> {
    let in_packages = root.children.iter().filter(|child| child.local == "Package").flat_map(|it| &it.children);
    let types = Vec::from_iter(root.children.iter().filter(|child| child.local != "Package").chain(in_packages));
    let compounds = types.iter().filter(|element| element.local == "CompoundType");
    let mut loader = Loader {
        assembly: Assembly::default(),
        base,
        compounds: compounds.filter_map(|element| value(element, "baseClass")).collect(),
    };
    loader.assembly.taken.extend(types.iter().filter_map(|element| value(element, "name")).map(str::to_owned));
    loader.assembly.schema.meta = described(root, [("Name", "name"), ("Namespace", "baseURI")]);
    for element in types.into_iter().filter(|element| !REMARKS.contains(&element.local)) {
        loader.definition(element)?;
    }
    let profile = loader.assembly.finish();
    match profile.schema.is_empty() {
        true => Err(fault(root.line, "this catalog defines no types")),
        false => Ok(profile),
    }
}

struct Loader<'a> {
    assembly: Assembly,
    base: Option<&'a Schema>,
    /// The CIM classes that the catalog shows to be compounds.
    compounds: HashSet<&'a str>,
}

impl Loader<'_> {
    fn definition(&mut self, element: &Element<'_>) -> Result<()> {
        match element.local {
            "Root" | "ComplexType" | "CompoundType" => self.class(element, required(element, "name")?, false),
            "EnumeratedType" => self.enumeration(element, required(element, "name")?, false),
            "SimpleType" => self.data_type(element, required(element, "name")?),
            _ => {
                self.pass_over(element);
                Ok(())
            }
        }
    }

    /// Recurses as deep as the elements nest, which the XML parser has bounded.
    fn class(&mut self, element: &Element<'_>, name: &str, is_inline: bool) -> Result<()> {
        let mut meta = type_meta(element, is_inline);
        let parents = element.children.iter().filter(|child| child.local == "SuperType");
        let parents = parents.map(|parent| required(parent, "name")).collect::<Result<Vec<_>>>()?;
        meta.extend((!parents.is_empty()).then(|| ("Inherit", parents.join(","))));
        let is_compound = matches!(element.local, "CompoundType" | "SimpleCompound")
            || (is_inline && value(element, "baseClass").is_some_and(|base| self.compounds.contains(base)));
        match element.local {
            _ if is_compound => add_stereotype(&mut meta, "Compound"),
            "Root" => meta.push("Root", cardinality(element, "0", "n")),
            _ => meta.push("Root", "false"),
        }
        let attributes = self.members(element, name)?;
        self.assembly.add_class(name, meta, attributes, element.line);
        Ok(())
    }

    fn enumeration(&mut self, element: &Element<'_>, name: &str, is_inline: bool) -> Result<()> {
        let values = element.children.iter().filter(|child| child.local == "EnumeratedValue");
        let literal = |value| {
            Ok(Literal {
                name: required(value, "name")?.to_owned(),
                meta: described(value, [("BasedOn", "baseResource")]),
            })
        };
        let literals = values.map(literal).collect::<Result<_>>()?;
        self.assembly.add_enumeration(name, type_meta(element, is_inline), literals, element.line);
        Ok(())
    }

    /// What CIMTool calls a simple type is a CIM datatype, of which it may give the value alone.
    fn data_type(&mut self, element: &Element<'_>, name: &str) -> Result<()> {
        let is_own = element.local == "SimpleType";
        let mut meta = match is_own {
            true => described(element, [("BasedOn", "dataType")]),
            false => stated([("BasedOn", value(element, "dataType"))]),
        };
        add_stereotype(&mut meta, "CIMDatatype");
        let mut attributes = if is_own { self.members(element, name)? } else { Vec::new() };
        if attributes.iter().all(|attribute| attribute.name != "value") {
            let mut meta = basic_type(element);
            meta.push("Multiplicity", "1..1");
            attributes.insert(0, Attribute { name: "value".into(), namespace: None, meta, line: element.line });
        }
        self.assembly.add_class(name, meta, attributes, element.line);
        Ok(())
    }

    fn members(&mut self, class: &Element<'_>, owner: &str) -> Result<Vec<Attribute>> {
        let mut attributes = Vec::new();
        for member in class.children.iter().filter(|child| !REMARKS.contains(&child.local)) {
            let mut meta = described(member, [("BasedOn", "baseProperty"), ("isFixed", "constant")]);
            meta.push("Multiplicity", cardinality(member, "1", "1"));
            match member.local {
                "Simple" => meta.extend(basic_type(member).iter()),
                "Domain" | "Enumerated" | "SimpleEnumerated" | "Compound" | "SimpleCompound" => {
                    meta.push("Type", self.referent(member, owner)?);
                }
                "Instance" | "Complex" | "Reference" => {
                    meta.push("Range", self.referent(member, owner)?);
                    meta.push("ByReference", (member.local == "Reference").to_string());
                    meta.extend(base_range(member).map(|iri| ("BaseRange", iri)));
                }
                "Choice" => self.choice(member, owner, &mut meta)?,
                _ => {
                    self.pass_over(member);
                    continue;
                }
            }
            let name = required(member, "name")?.to_owned();
            attributes.push(Attribute { name, namespace: None, meta, line: member.line });
        }
        Ok(attributes)
    }

    fn choice(&mut self, choice: &Element<'_>, owner: &str, meta: &mut Attributes) -> Result<()> {
        let options = Vec::from_iter(choice.children.iter().filter(|child| !REMARKS.contains(&child.local)));
        let references = options.iter().filter(|option| option.local == "Reference").count();
        if references != 0 && references != options.len() {
            let name = quoted(&format!("{owner}.{}", required(choice, "name")?));
            return Err(fault(choice.line, format!("the union {name} is by reference for only some of its classes")));
        }
        let members = options.iter().map(|option| self.referent(option, owner)).collect::<Result<Vec<_>>>()?;
        meta.push("Union", if members.is_empty() { "true".into() } else { members.join(",") });
        meta.push("ByReference", (references > 0 || meta.has_stereotype("byreference")).to_string());
        let in_base = || {
            let (class, role) = split_property(value(choice, "baseProperty")?);
            self.base?.attribute(class?, role)?.1.range()
        };
        let end = value(choice, "baseClass").or(value(choice, "inheritedBaseClass")).or_else(in_base);
        meta.extend(end.map(|class| ("BaseRange", class)));
        Ok(())
    }

    /// The name of a member's type, which is defined here if it stands inline.
    fn referent(&mut self, member: &Element<'_>, owner: &str) -> Result<String> {
        let base = value(member, "baseClass").map(local_name);
        if !matches!(member.local, "Complex" | "SimpleCompound" | "SimpleEnumerated") {
            let name = value(member, "type").or(base).map_or_else(|| required(member, "type"), Ok)?;
            if member.local == "Domain" && self.assembly.taken.insert(name.to_owned()) {
                self.data_type(member, name)?;
            }
            return Ok(name.to_owned());
        }
        let property = required(member, "name")?;
        let name = self.assembly.inline_name(owner, property, base.unwrap_or(property));
        match member.local {
            "SimpleEnumerated" => self.enumeration(member, &name, true)?,
            _ => self.class(member, &name, true)?,
        }
        Ok(name)
    }

    fn pass_over(&mut self, element: &Element<'_>) {
        let message = format!("{} is left out: it is no known part of a catalog", quoted(element.written));
        self.assembly.warn(element.line, message);
    }
}

fn value<'a>(element: &'a Element<'_>, name: &str) -> Option<&'a str> {
    element.attribute("", name).filter(|value| !value.is_empty())
}

fn required<'a>(element: &'a Element<'_>, name: &str) -> Result<&'a str> {
    value(element, name).ok_or_else(|| fault(element.line, format!("{} has no `{name}`", quoted(element.written))))
}

/// An element's documentation and stereotypes, and some of its attributes under other names.
fn described<const N: usize>(element: &Element<'_>, renamed: [(&str, &str); N]) -> Attributes {
    let texts = |local| element.children.iter().filter(move |child| child.local == local).map(|it| it.text.trim());
    let [comment, note] = ["Comment", "Note"].map(|local| Vec::from_iter(texts(local)).join("\n"));
    let stereotypes = Vec::from_iter(texts("Stereotype").map(local_name)).join(",");
    let remarks = [("Comment", &comment), ("Note", &note), ("Stereotype", &stereotypes)];
    let renamed = renamed.map(|(name, attribute)| (name, value(element, attribute)));
    stated(renamed.into_iter().chain(remarks.map(|(name, text)| (name, Some(text.as_str())))))
}

/// The remarks inside an inline type are those of its property.
fn type_meta(element: &Element<'_>, is_inline: bool) -> Attributes {
    if !is_inline {
        return described(element, [("BasedOn", "baseClass"), ("belongsToCategory", "package")]);
    }
    let stereotypes = described(element, []);
    let level = ["ACC", "ABIE"].into_iter().find(|level| stereotypes.has_stereotype(level));
    stated([("BasedOn", value(element, "baseClass")), ("Stereotype", level)])
}

fn add_stereotype(meta: &mut Attributes, stereotype: &str) {
    if !meta.has_stereotype(stereotype) {
        let all = Vec::from_iter(meta.list("Stereotype").chain([stereotype])).join(",");
        meta.set("Stereotype", all);
    }
}

fn cardinality(element: &Element<'_>, least: &str, most: &str) -> String {
    let most = value(element, "maxOccurs").map_or(most, |most| if most == "unbounded" { "n" } else { most });
    format!("{}..{most}", value(element, "minOccurs").unwrap_or(least))
}

/// The `Type` of a value, with the limits that the name of an integer type implies.
fn basic_type(element: &Element<'_>) -> Attributes {
    let Some(xstype) = value(element, "xstype") else {
        let name = value(element, "dataType").map_or("string", local_name);
        let basic = Basic::named(name).map(|basic| format!("xs:{}", basic.xs_name()));
        return stated([("Type", basic.as_deref().or(Some(name)))]);
    };
    let (name, least, most) = match xstype.rsplit(':').next().unwrap_or(xstype) {
        "nonNegativeInteger" => ("integer", "0", ""),
        "positiveInteger" => ("integer", "1", ""),
        "nonPositiveInteger" => ("integer", "", "0"),
        "negativeInteger" => ("integer", "", "-1"),
        "unsignedByte" => ("integer", "0", "255"),
        "unsignedShort" => ("integer", "0", "65535"),
        "unsignedInt" => ("integer", "0", "4294967295"),
        "unsignedLong" => ("integer", "0", "18446744073709551615"),
        "ID" | "IDREF" | "ENTITY" => ("NCName", "", ""),
        "language" => ("token", "", ""),
        name => (name, "", ""),
    };
    stated([("Type", Some(&*format!("xs:{name}"))), ("minInclusive", Some(least)), ("maxInclusive", Some(most))])
}

/// The CIM class that a bare reference leads to. For other members `baseClass` is that of their type,
/// which may be a subclass of the association's end.
fn base_range<'a>(member: &'a Element<'_>) -> Option<&'a str> {
    let bare = || value(member, "baseClass").or(value(member, "type")).filter(|_| member.local == "Reference");
    value(member, "inheritedBaseClass").or_else(bare)
}

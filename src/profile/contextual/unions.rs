//! Where an object property leads: to one class, or to the subclasses of a union (5.12, 5.17).

use hashbrown::HashMap;

use super::names::changed_name;
use super::resolve::Resolver;
use super::{Branch, Label, Property, Referent, TypeId, alphabetical, mapped_name};
use crate::error::{Result, quoted};
use crate::profile::vocabulary::{Kind, Meta, ancestry, fault, local_name, referent_name, split_iri};
use crate::schema::{Attribute, Schema};
use crate::syntax::Attributes;

impl Resolver<'_> {
    /// The elements of an object property, and whether it is a union.
    pub(super) fn object_branches(
        &mut self,
        row: &Attribute,
        label: &Label,
        place: &str,
    ) -> Result<(Vec<Branch>, bool)> {
        let range = referent_name(self.schema, row);
        let range_id = range.and_then(|range| self.id_of(range));
        let range_meta = range_id.and_then(|id| self.classes.get(id)).map(|class| class.meta());
        let unions = Vec::from_iter([row.meta()].into_iter().chain(range_meta).filter(|meta| meta.is_union()));
        if unions.is_empty() || row.meta().flag("Union") == Some(false) {
            let referent = self.object_referent(row, range.unwrap_or_default(), label, place)?;
            return Ok((vec![Branch { name: label.name.clone(), referent }], false));
        }
        let members = match unions.iter().map(|meta| listed_members(meta)).find(|members| !members.is_empty()) {
            Some(members) => members,
            None => range_id.map(|id| self.instantiable_subclasses(id)).unwrap_or_default(),
        };
        if members.is_empty() {
            return Err(fault(row.line, format!("the union {} has no subclasses to choose from", quoted(place))));
        }
        let referents = members.iter().map(|member| self.object_referent(row, member, label, place));
        let referents = referents.collect::<Result<Vec<_>>>()?;
        let stated = range.or(row.meta().get("BaseRange").map(local_name));
        let superclass = stated.map_or_else(|| self.likely_superclass(label, &referents), mapped_name);
        let branch = |referent: &Referent| Branch {
            name: changed_name(&label.name, &superclass, &self.subclass_name(referent, &referents)),
            referent: referent.clone(),
        };
        let mut branches = Vec::from_iter(referents.iter().map(branch));
        branches.sort_by_cached_key(|branch| alphabetical(&branch.name));
        Ok((branches, true))
    }

    fn object_referent(&mut self, row: &Attribute, class: &str, label: &Label, place: &str) -> Result<Referent> {
        let leads = |cause| fault(row.line, format!("{} leads to {}, {cause}", quoted(place), quoted(class)));
        // An association in CIM/E is a pointer, and one in RDFS is an `rdf:resource`.
        let by_reference = match row.meta().get("ByReference") {
            None => true,
            Some(_) => row.meta().flag("ByReference").ok_or_else(|| leads("and `ByReference` is not true or false"))?,
        };
        let defined = self.id_of(class);
        match defined {
            Some(id) if self.kind_of(id) != Some(Kind::Structured) => Err(leads("which is no structured class")),
            Some(id) if by_reference => {
                let Label { name, origin, .. } = self.types[id].label.clone();
                Ok(Referent::Reference { class: name, origin, defined })
            }
            Some(id) => Ok(Referent::Defined(id)),
            None if by_reference => {
                let stated = row.meta().get("BaseRange").filter(|_| !row.meta().is_union());
                if stated.is_none() {
                    self.report.push(leads("which the profile lacks, so its objects are external").into_warning());
                }
                let (namespace, name) = split_iri(stated.unwrap_or(class));
                let origin = self.origin(namespace.or(Some(&label.origin.namespace)), None, name);
                Ok(Referent::Reference { class: mapped_name(class), origin, defined })
            }
            None => Err(leads("which the profile lacks").with_help("add the class, or refer to it by reference")),
        }
    }

    fn instantiable_subclasses(&self, superclass: TypeId) -> Vec<String> {
        let (mut found, mut waiting) = (Vec::new(), vec![superclass]);
        while let Some(next) = waiting.pop() {
            let subclasses = self.subclasses.get(&next).into_iter().flatten();
            found.extend(subclasses.clone().map(|&id| self.classes[id]));
            waiting.extend(subclasses);
        }
        found.retain(|class| !class.meta().has_stereotype("abstract") && !class.meta().is_union());
        found.iter().map(|class| class.name().to_owned()).collect()
    }

    /// The second case of clause 5.17: one association, used once for each of several subclasses.
    pub(super) fn rename_namesakes(&self, rows: &[&Attribute], properties: &mut [Property]) {
        let mut namesakes: HashMap<&str, Vec<usize>> = HashMap::new();
        for (at, (row, property)) in rows.iter().zip(&*properties).enumerate() {
            if !property.is_simple && !property.is_union {
                namesakes.entry(row.name()).or_default().push(at);
            }
        }
        for places in namesakes.values().filter(|places| places.len() > 1) {
            let branches = places.iter().flat_map(|&at| &properties[at].branches);
            let referents = Vec::from_iter(branches.map(|branch| branch.referent.clone()));
            let name = properties[places[0]].label.name.clone();
            let stated = places.iter().find_map(|&at| rows[at].meta().get("BaseRange")).map(local_name);
            let superclass =
                stated.map_or_else(|| self.likely_superclass(&properties[places[0]].label, &referents), mapped_name);
            for (&at, referent) in places.iter().zip(&referents) {
                let name = changed_name(&name, &superclass, &self.subclass_name(referent, &referents));
                properties[at].label.name.clone_from(&name);
                properties[at].is_by_subclass = true;
                properties[at].branches = vec![Branch { name, referent: referent.clone() }];
            }
        }
    }

    /// Two unions over the same classes cannot both be named after their superclass. Where that was
    /// only presumed, each keeps its role in front.
    pub(super) fn part_unions(&self, rows: &[&Attribute], properties: &mut [Property]) {
        let mut uses: HashMap<String, usize> = HashMap::new();
        for branch in properties.iter().flat_map(|property| &property.branches) {
            *uses.entry(branch.name.clone()).or_default() += 1;
        }
        for (row, Property { label, branches, is_union, .. }) in rows.iter().zip(properties) {
            let is_presumed = referent_name(self.schema, row).or(row.meta().get("BaseRange")).is_none();
            if *is_union && is_presumed && branches.iter().any(|it| uses.get(&it.name).is_some_and(|&uses| uses > 1)) {
                let referents = Vec::from_iter(branches.iter().map(|branch| branch.referent.clone()));
                for branch in branches {
                    branch.name = format!("{}_{}", label.name, self.subclass_name(&branch.referent, &referents));
                }
            }
        }
    }

    /// The CIM class at the end of an association, where the profile does not state it: the one in the
    /// built-in dictionary, or a class that the role is named after, or else the nearest common superclass.
    /// Failing those, a role that is no plural is taken to have the name of its class, as most in the CIM do.
    fn likely_superclass(&self, property: &Label, referents: &[Referent]) -> String {
        let (role, origin) = (property.name.as_str(), &property.origin);
        let known = || Schema::for_namespace(&origin.namespace)?.attribute(origin.owner.as_ref()?, &origin.name);
        if let Some(end) = known().and_then(|(_, row)| row.range()) {
            return end.to_owned();
        }
        let ancestors = |referent: &Referent| {
            let class = referent.defined().and_then(|id| self.classes.get(id));
            let own = class.into_iter().flat_map(|class| ancestry(self.schema, class)).map(|class| class.name());
            let known = referent.origin(&self.types).into_iter().flat_map(|origin| origin.known_lineage());
            Vec::from_iter(own.map(mapped_name).chain(known.map(mapped_name)))
        };
        let common = referents.iter().map(ancestors).reduce(|mut common, others| {
            common.retain(|name| others.contains(name));
            common
        });
        let common = common.unwrap_or_default();
        let is_candidate = |ending: &&str| {
            common.iter().any(|name| name == ending)
                || ((common.is_empty() || *ending == role) && self.ids.contains_key(ending))
        };
        let namesake = role.char_indices().map(|(at, _)| &role[at..]).find(is_candidate);
        let nearest = common.first().map(|name| name.as_str());
        let is_plural = role.strip_suffix('s').is_some_and(|stem| !stem.ends_with(['s', 'u', 'i']));
        namesake.or(nearest).or(role.rsplit('_').next().filter(|_| !is_plural)).unwrap_or_default().to_owned()
    }

    /// An inline type goes by the name of its base, unless another of `all` has that base too.
    fn subclass_name(&self, referent: &Referent, all: &[Referent]) -> String {
        let class = referent.defined().and_then(|id| self.classes.get(id));
        let base = referent.origin(&self.types).filter(|&base| {
            class.is_some_and(|class| class.meta().flag("Inline") == Some(true))
                && all.iter().filter(|other| other.origin(&self.types) == Some(base)).count() == 1
        });
        match (base, referent) {
            (Some(base), _) => mapped_name(&base.name),
            (_, Referent::Basic(basic)) => basic.name().to_owned(),
            (_, Referent::Defined(id)) => self.types[*id].label.name.clone(),
            (_, Referent::Reference { class, .. }) => class.clone(),
        }
    }
}

fn listed_members(meta: &Attributes) -> Vec<String> {
    meta.list("Union").filter(|_| meta.flag("Union").is_none()).map(str::to_owned).collect()
}

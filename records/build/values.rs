//! Writes a function for each type that an attribute has. It reads one value.

use std::collections::BTreeMap;

use mvdc_schema::{AggregateKind, Base, Kind, Leaf, Primitive, Tables, Type, TypeId, names};

pub struct Values<'a> {
    tables: &'a Tables,
    /// The body of each function, by its name.
    bodies: BTreeMap<String, String>,
}

impl<'a> Values<'a> {
    pub fn new(tables: &'a Tables) -> Values<'a> {
        Values { tables, bodies: BTreeMap::new() }
    }

    pub fn finish(self) -> String {
        let function =
            |(name, body)| format!("fn {name}(value: &mut Reader<'_, '_>) {{ {body} }}\n");
        self.bodies.into_iter().map(function).collect()
    }

    /// The name of the function for a type.
    pub fn function(&mut self, ty: &Type) -> String {
        let mut member = self.of_base(ty.base);
        for (depth, (bounds, kind)) in ty.aggregates.iter().zip(&ty.kinds).enumerate().rev() {
            let is_distinct = matches!(kind, AggregateKind::Set | AggregateKind::UniqueList);
            let max = bounds.max.map_or_else(|| "usize::MAX".to_owned(), |max| max.to_string());
            let shape = format!(
                "Aggregate {{ min: {}, max: {max}, is_distinct: {is_distinct} }}",
                bounds.min
            );
            let is_innermost = depth + 1 == ty.aggregates.len();
            let body = match self.tables.leaf(ty.base) {
                Leaf::Entity(id) if is_innermost && ty.base == Base::Named(id) => {
                    format!("value.references({shape}, {}, {member});", self.numbers(id))
                }
                Leaf::Primitive(Primitive::Real)
                    if is_innermost && self.rules(ty.base).is_empty() =>
                {
                    format!("value.reals({shape}, {member});")
                }
                _ => format!("value.list({shape}, {member});"),
            };
            let word = if is_distinct { "set" } else { "list" };
            member = format!("{word}_{}_{}_of_{member}", bounds.min, bounds.max.unwrap_or(0));
            self.bodies.insert(member.clone(), body);
        }
        member
    }

    fn numbers(&self, entity: TypeId) -> String {
        let last = self.tables.subtypes(entity).next_back().unwrap_or(entity);
        format!("{}..={}", self.tables.entity_number(entity), self.tables.entity_number(last))
    }

    /// The defined types that a base is or is an alias of, nearest first.
    fn lineage(&self, base: Base) -> impl Iterator<Item = (TypeId, &'a Type)> + use<'a> {
        let tables = self.tables;
        base.named().into_iter().flat_map(|id| tables.ancestors(id)).filter_map(|id| {
            match tables.kind(id) {
                Kind::Defined(ty) => Some((id, ty)),
                _ => None,
            }
        })
    }

    /// The functions of `src/ranges.rs` that hold the rules of a base.
    fn rules(&self, base: Base) -> Vec<String> {
        let constrained = self.lineage(base).filter(|(_, ty)| ty.is_constrained);
        constrained
            .map(|(id, _)| format!("ranges::{}", names::snake_case(self.tables.name(id))))
            .collect()
    }

    fn of_base(&mut self, base: Base) -> String {
        let tables = self.tables;
        let name = match base {
            Base::Named(id) if tables.entity(id).is_some() => {
                format!("to_{}", names::snake_case(tables.name(id)))
            }
            Base::Named(id) => names::snake_case(tables.name(id)),
            Base::Primitive(primitive) => format!("{primitive:?}").to_lowercase(),
        };
        if !self.bodies.contains_key(&name) {
            let body = match base.named().map(|id| (id, tables.kind(id))) {
                Some((id, Kind::Entity(_))) => {
                    format!("value.reference({}, {:?});", self.numbers(id), tables.name(id))
                }
                Some((id, Kind::Select(_))) => self.select(id),
                Some((_, Kind::Enumeration(values))) => format!("value.enumeration(&{values:?});"),
                Some((id, Kind::Defined(_))) if tables.name(id) == "IfcGloballyUniqueId" => {
                    "value.global_id();".to_owned()
                }
                Some((_, Kind::Defined(_))) | None => self.simple(base),
            };
            self.bodies.insert(name.clone(), body);
        }
        name
    }

    fn simple(&mut self, base: Base) -> String {
        let innermost = self.lineage(base).last().map(|(_, ty)| ty);
        let read = match (innermost, self.tables.leaf(base)) {
            (Some(ty), _) if !ty.aggregates.is_empty() => format!("{}(value);", self.function(ty)),
            (_, Leaf::Primitive(Primitive::String)) => {
                format!("value.text({:?});", innermost.and_then(|ty| ty.width))
            }
            (_, Leaf::Primitive(primitive)) => {
                format!("value.{}();", format!("{primitive:?}").to_lowercase())
            }
            (_, leaf) => panic!("a defined type is an alias of {leaf:?}"),
        };
        let rules: String =
            self.rules(base).iter().map(|rule| format!("{rule}(value, start);")).collect();
        if rules.is_empty() { read } else { format!("let start = value.at; {read} {rules}") }
    }

    fn select(&mut self, id: TypeId) -> String {
        let tables = self.tables;
        let entities: Vec<String> =
            tables.entity_members(id).into_iter().map(|one| self.numbers(one)).collect();
        let mut arms = String::new();
        if !entities.is_empty() {
            arms += &format!(
                "Choice::Instance({}) => value.accept_instance(),\n",
                entities.join(" | ")
            );
        }
        for member in tables.value_members(id) {
            arms += &format!(
                "Choice::Typed({}) => value.wrapped({}),\n",
                member.0,
                self.of_base(Base::Named(member))
            );
        }
        let members: Vec<&str> =
            tables.members(id).iter().map(|&member| tables.name(member)).take(5).collect();
        let expected = match &members[..] {
            [first @ .., last] if members.len() < 5 && !first.is_empty() => {
                format!("{} or {last}", first.join(", "))
            }
            _ => tables.name(id).to_owned(),
        };
        let has_values = !tables.value_members(id).is_empty();
        format!(
            "match value.choice() {{\n{arms}_ => value.refuse_choice({expected:?}, {has_values}),\n}}"
        )
    }
}

//! Writes a Rust type for each definition of a schema.

use mvdc_schema::{
    Attribute, Base, Entity, Kind, Leaf, Primitive, Storage, Tables, Type, TypeId, names,
};

pub fn write(tables: &Tables) -> String {
    let definition = |id| match tables.kind(id) {
        Kind::Entity(entity) => write_entity(tables, id, entity),
        Kind::Select(_) => write_select(tables, id),
        Kind::Enumeration(values) => write_enumeration(tables.name(id), values),
        Kind::Defined(ty) => format!(
            "/// The defined type `{}`.\npub type {} = {};\n",
            tables.name(id),
            base_type(tables, Base::Named(id)),
            rust_type(tables, ty)
        ),
    };
    tables.ids().map(definition).collect()
}

fn write_entity(tables: &Tables, id: TypeId, entity: &Entity) -> String {
    let name = tables.name(id);
    let supertypes: Vec<&str> = tables.ancestors(id).skip(1).map(|id| tables.name(id)).collect();
    let first = tables.entity_number(id);
    let last = tables.entity_number(entity.last_subtype);
    let accessors: String =
        entity.attributes.iter().map(|attribute| accessor(tables, attribute)).collect();
    let kind = if entity.is_abstract { "abstract entity" } else { "entity" };
    format!(
        "entity!(\"The {kind} `{name}`.\", {name}, {first}, {last}, [{}]);\nimpl<'m> {name}<'m> {{\n{accessors}}}\n",
        supertypes.join(", ")
    )
}

fn accessor(tables: &Tables, attribute: &Attribute) -> String {
    let name = attribute.name;
    let (doc, result, body) = match (attribute.storage, attribute.ty.base) {
        (Storage::Inverse { of }, Base::Named(source)) => {
            let forward = tables.attribute(source, of).expect("an inverse names an attribute");
            let Storage::Explicit { position, .. } = forward.storage else {
                panic!("{name} is the inverse of an inverse")
            };
            let source = tables.name(source);
            (
                format!("The inverse `{name}`: each `{source}` whose `{of}` holds this instance."),
                format!("Inverse<'m, {source}<'m>>"),
                format!("inverse({}, {position})", tables.entity_number(forward.owner)),
            )
        }
        (Storage::Inverse { .. }, Base::Primitive(_)) => {
            panic!("{name} is the inverse of a simple type")
        }
        (Storage::Explicit { position, optional }, _) => {
            let ty = rust_type(tables, &attribute.ty);
            let (ty, read) =
                if optional { (format!("Option<{ty}>"), "optional") } else { (ty, "mandatory") };
            (
                format!("The {read} attribute `{name}`."),
                format!("Result<{ty}, ReadError>"),
                format!("{read}({position})"),
            )
        }
    };
    // `typed/computed.rs` has the public accessor of an attribute that a subtype derives.
    let is_derived = tables.subtypes(attribute.owner).any(|subtype| tables.derives(subtype, name));
    let head = if is_derived { "fn stored_" } else { "pub fn " };
    format!(
        "/// {doc}\n#[inline] {head}{}(self) -> {result} {{ self.instance().{body} }}\n",
        names::accessor(name)
    )
}

fn write_select(tables: &Tables, id: TypeId) -> String {
    let entities: Vec<&str> =
        tables.entity_members(id).into_iter().map(|id| tables.name(id)).collect();
    let value = |id: TypeId| {
        format!("{}({}) = {}", tables.name(id), base_type(tables, Base::Named(id)), id.0)
    };
    let values: Vec<String> = tables.value_members(id).into_iter().map(value).collect();
    let lifetime = if borrows(tables, Base::Named(id)) { "'m" } else { "" };
    format!(
        "select!({}<{lifetime}>, [{}], [{}]);\n",
        tables.name(id),
        entities.join(", "),
        values.join(", ")
    )
}

fn write_enumeration(name: &str, values: &[&str]) -> String {
    let variants: Vec<String> =
        values.iter().map(|value| format!("{} = {value:?}", names::variant(value))).collect();
    format!("enumeration!({name}, [{}]);\n", variants.join(", "))
}

fn rust_type(tables: &Tables, ty: &Type) -> String {
    ty.aggregates.iter().rev().fold(base_type(tables, ty.base), |member, bounds| match bounds.max {
        Some(max) => format!("List<'m, {member}, {}, {max}>", bounds.min),
        None => format!("List<'m, {member}, {}>", bounds.min),
    })
}

fn base_type(tables: &Tables, base: Base) -> String {
    let name = match base {
        Base::Named(id) => tables.name(id),
        Base::Primitive(Primitive::String) => "Text",
        Base::Primitive(Primitive::Binary) => "Binary",
        Base::Primitive(Primitive::Integer) => "i64",
        Base::Primitive(Primitive::Real) => "f64",
        Base::Primitive(Primitive::Number) => "Number",
        Base::Primitive(Primitive::Boolean) => "bool",
        Base::Primitive(Primitive::Logical) => "Logical",
    };
    if borrows(tables, base) { format!("{name}<'m>") } else { name.to_owned() }
}

/// Whether values of this type point into the model.
fn borrows(tables: &Tables, base: Base) -> bool {
    let is_list = !tables.aggregates(&Type::of(base)).is_empty();
    is_list
        || match tables.leaf(base) {
            Leaf::Entity(_) | Leaf::Primitive(Primitive::String | Primitive::Binary) => true,
            Leaf::Select(id) => {
                tables.members(id).iter().any(|&member| borrows(tables, Base::Named(member)))
            }
            Leaf::Enumeration(_) | Leaf::Primitive(_) => false,
        }
}

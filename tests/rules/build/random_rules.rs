//! Writes random mvdXML. Each RuleID's letter says what it is bound to, so comparisons make sense.

use std::collections::BTreeSet;

use fastrand::Rng;
use mvdc_schema::{Attribute, Leaf, Primitive, Schema, Tables, TypeId};

use crate::world::{ATTRIBUTES, ENTITIES, NUMBERS, SYMBOLS, TEXTS};

const CONCEPTS_PER_TEMPLATE: usize = 4;
const ROOTS: &[&str] = &[
    "IfcWall",
    "IfcElement",
    "IfcElement",
    "IfcPropertySet",
    "IfcShapeRepresentation",
    "IfcComplexProperty",
];
const SUPERTYPES: &[&str] = &[
    "IfcElement",
    "IfcProperty",
    "IfcSimpleProperty",
    "IfcPhysicalSimpleQuantity",
    "IfcRepresentation",
    "IfcBooleanOperand",
    "IfcCsgSelect",
];

const UNITS: &str = r#"<DefaultSettings><Units><IfcSIUnit UnitType="lengthunit" Name="metre"/></Units></DefaultSettings>"#;

/// Partial templates: one with sub-templates of other entities, and two that are recursive.
const PARTIALS: &str = r#"
<ConceptTemplate uuid="property" name="property" applicableEntity="IfcProperty" isPartial="true">
  <Rules><AttributeRule AttributeName="Name" RuleID="T1"/></Rules>
  <SubTemplates>
    <ConceptTemplate uuid="single" name="single" applicableEntity="IfcPropertySingleValue" isPartial="true"><Rules>
      <AttributeRule AttributeName="Name" RuleID="T1"/>
      <AttributeRule AttributeName="NominalValue" RuleID="V1"><EntityRules><EntityRule EntityName="IfcSimpleValue"/></EntityRules></AttributeRule>
    </Rules></ConceptTemplate>
    <ConceptTemplate uuid="complex" name="complex" applicableEntity="IfcComplexProperty" isPartial="true"><Rules>
      <AttributeRule AttributeName="Description" RuleID="T2"/>
      <AttributeRule AttributeName="HasProperties" RuleID="E1"><EntityRules>
        <EntityRule EntityName="IfcProperty"><Template ref="property"/></EntityRule>
      </EntityRules></AttributeRule>
    </Rules></ConceptTemplate>
  </SubTemplates>
</ConceptTemplate>
<ConceptTemplate uuid="boolean" name="boolean" applicableEntity="IfcBooleanResult" isPartial="true"><Rules>
  <AttributeRule AttributeName="Operator" RuleID="S1"/>
  <AttributeRule AttributeName="FirstOperand"><EntityRules>
    <EntityRule EntityName="IfcBooleanResult"><Template ref="boolean" IdPrefix="X_"/></EntityRule>
    <EntityRule EntityName="IfcBlock"><AttributeRules><AttributeRule AttributeName="XLength" RuleID="N1"/></AttributeRules></EntityRule>
  </EntityRules></AttributeRule>
</Rules></ConceptTemplate>"#;
const REFERENCES: [(&str, &str, &[&str]); 2] = [
    ("IfcProperty", "property", &["T1", "T2", "V1", "E1"]),
    ("IfcBooleanResult", "boolean", &["S1", "N1", "X_S1", "X_X_N1"]),
];

struct Writer {
    rng: Rng,
    tables: &'static Tables,
    /// The RuleIDs of the current template.
    ids: BTreeSet<String>,
    /// In how many cases of a hundred a rule has a constraint.
    constraint_share: u32,
    /// The same for a cardinality.
    cardinality_share: u32,
}

pub fn templates(seed: u64, count: usize) -> String {
    let mut writer = Writer { cardinality_share: 10, ..Writer::new(seed, 30) };
    let mut xml = String::new();
    for number in 0..count {
        let (entity, rules) = writer.root();
        // A parent with the same top rules, without their alternatives or constraints, makes added alternatives claim.
        let bare: String = rules
            .lines()
            .filter_map(|line| Some(format!("<AttributeRule {}/>", line.split([' ', '>']).nth(1)?)))
            .collect();
        let template = format!(
            r#"<ConceptTemplate uuid="t{number}" name="t{number}" applicableEntity="{entity}"><Rules>{rules}</Rules></ConceptTemplate>"#
        );
        xml += &match number % 3 {
            0 => format!(
                r#"<ConceptTemplate uuid="p{number}" name="p{number}" applicableEntity="{entity}"><Rules>{bare}</Rules><SubTemplates>{template}</SubTemplates></ConceptTemplate>"#
            ),
            _ => template,
        };
        xml += "\n";
    }
    format!("<mvdXML>{UNITS}<Templates>{PARTIALS}\n{xml}</Templates></mvdXML>")
}

pub fn concepts(seed: u64, count: usize) -> String {
    let mut writer = Writer::new(seed, 12);
    let mut templates = String::new();
    let mut roots = String::new();
    for number in 0..count {
        let (entity, rules) = writer.root();
        templates += &format!(
            "<ConceptTemplate uuid=\"t{number}\" name=\"t{number}\" applicableEntity=\"{entity}\"><Rules>{rules}</Rules></ConceptTemplate>\n"
        );
        let template = format!(r#"<Template ref="t{number}"/>"#);
        let applicability = if writer.chance(25) {
            format!("<Applicability>{template}{}</Applicability>", writer.rule(0))
        } else {
            String::new()
        };
        roots += &format!(
            r#"<ConceptRoot uuid="r{number}" name="" applicableRootEntity="{entity}">{applicability}<Concepts>"#
        );
        for concept in 0..CONCEPTS_PER_TEMPLATE {
            let requirement = writer.pick(&[
                "mandatory",
                "mandatory",
                "recommended",
                "excluded",
                "not-recommended",
            ]);
            let rules = if writer.chance(10) { String::new() } else { writer.rule(2) };
            roots += &format!(
                "\n<Concept uuid=\"c{number}-{concept}\" name=\"c{number}-{concept}\">{template}<Requirements><Requirement requirement=\"{requirement}\"/></Requirements>{rules}</Concept>"
            );
        }
        roots += "</Concepts></ConceptRoot>\n";
    }
    format!(
        r#"<mvdXML>{UNITS}<Templates>{PARTIALS}{templates}</Templates><Views><ModelView uuid="view" name="view"><Roots>{roots}</Roots></ModelView></Views></mvdXML>"#
    )
}

impl Writer {
    fn new(seed: u64, constraint_share: u32) -> Writer {
        Writer {
            rng: Rng::with_seed(seed),
            tables: Schema::Ifc4.tables(),
            ids: BTreeSet::new(),
            constraint_share,
            cardinality_share: 0,
        }
    }

    fn chance(&mut self, in_a_hundred: u32) -> bool {
        self.rng.u32(..100) < in_a_hundred
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    fn id(&self, name: &str) -> TypeId {
        self.tables.find(name).expect("the name is in IFC4")
    }

    /// An entity, and its rules with a line each.
    fn root(&mut self) -> (&'static str, String) {
        self.ids.clear();
        let entity = self.pick(ROOTS);
        (entity, self.attributes(self.id(entity), 3).join("\n"))
    }

    fn attributes(&mut self, entity: TypeId, depth: usize) -> Vec<String> {
        let tables = self.tables;
        let kinds =
            ENTITIES.iter().map(|name| self.id(name)).filter(|&kind| tables.is_a(kind, entity));
        let all: Vec<&Attribute> = kinds
            .flat_map(|kind| tables.attributes(kind))
            .filter(|attribute| ATTRIBUTES.contains(&attribute.name))
            .collect();
        let count = if all.is_empty() { 0 } else { self.rng.usize(1..=3) };
        (0..count)
            .map(|_| {
                let attribute = self.pick(&all);
                self.attribute(attribute, depth)
            })
            .collect()
    }

    fn attribute(&mut self, attribute: &Attribute, depth: usize) -> String {
        let tables = self.tables;
        let (letter, candidates): (char, Vec<&str>) = match tables.leaf(attribute.ty.base) {
            Leaf::Select(id) if tables.entity_members(id).is_empty() => {
                ('V', vec!["IfcLabel", "IfcSimpleValue", "IfcLengthMeasure", "IfcValue"])
            }
            Leaf::Entity(id) | Leaf::Select(id) => {
                let overlaps = |name: &&str| {
                    ENTITIES.iter().any(|kind| {
                        tables.is_a(self.id(kind), id) && tables.is_a(self.id(kind), self.id(name))
                    })
                };
                (
                    'E',
                    ENTITIES
                        .iter()
                        .chain(SUPERTYPES)
                        .copied()
                        .filter(overlaps)
                        .chain([tables.name(id)])
                        .collect(),
                )
            }
            Leaf::Enumeration(id) => ('S', vec![tables.name(id)]),
            Leaf::Primitive(Primitive::String) => ('T', vec!["IfcLabel", "IfcText"]),
            Leaf::Primitive(Primitive::Boolean) => ('B', vec!["IfcBoolean"]),
            Leaf::Primitive(_) => ('N', vec!["IfcLengthMeasure", "IfcReal"]),
        };
        let count = if letter == 'E' {
            self.pick(&[0, 1, 1, 1, 2, 2, 3])
        } else {
            self.pick(&[0, 0, 1, 2])
        };
        let alternatives: String = (0..count)
            .map(|_| {
                let name = self.pick(&candidates);
                self.alternative(name, letter, depth)
            })
            .collect();
        let id = self.rule_id(letter, 65) + self.cardinality();
        let constraints = self.constraints(letter);
        format!(
            r#"<AttributeRule AttributeName="{}"{id}><EntityRules>{alternatives}</EntityRules>{constraints}</AttributeRule>"#,
            attribute.name
        )
    }

    fn alternative(&mut self, name: &str, letter: char, depth: usize) -> String {
        let mut content = String::new();
        for (entity, uuid, ids) in REFERENCES {
            if self.tables.is_a(self.id(name), self.id(entity)) && self.chance(40) {
                let prefix = self.pick(&["", "X_"]);
                content += &format!(
                    r#"<References IdPrefix="{prefix}"><Template ref="{uuid}"/></References>"#
                );
                self.ids.extend(ids.iter().map(|id| format!("{prefix}{id}")));
            }
        }
        if letter == 'E' && depth > 0 && self.chance(75) {
            content += &format!(
                "<AttributeRules>{}</AttributeRules>",
                self.attributes(self.id(name), depth - 1).concat()
            );
        }
        let id = self.rule_id(letter, 15) + self.cardinality();
        let constraints = self.constraints(letter);
        format!(r#"<EntityRule EntityName="{name}"{id}>{content}{constraints}</EntityRule>"#)
    }

    fn cardinality(&mut self) -> &'static str {
        if !self.chance(self.cardinality_share) {
            return "";
        }
        self.pick(&[
            r#" Cardinality="One""#,
            r#" Cardinality="ZeroToOne""#,
            r#" Cardinality="OneToMany""#,
            r#" Cardinality="2:3""#,
        ])
    }

    fn rule_id(&mut self, letter: char, share: u32) -> String {
        let id = format!("{letter}{}", self.rng.u32(1..=3));
        if !self.chance(share) {
            return String::new();
        }
        self.ids.insert(id.clone());
        format!(r#" RuleID="{id}""#)
    }

    fn constraints(&mut self, letter: char) -> String {
        if !self.chance(self.constraint_share) {
            return String::new();
        }
        let expression = match letter {
            'T' if self.chance(70) => {
                self.pick(&["[Value]='A'", "[Value]='B'", "[Value]='A' OR [Value]='B'"]).to_owned()
            }
            _ => self.comparison("", letter),
        };
        format!(r#"<Constraints><Constraint Expression="{expression}"/></Constraints>"#)
    }

    fn comparison(&mut self, id: &str, letter: char) -> String {
        let equality = self.pick(&["=", "=", "!="]);
        let any = self.pick(&["=", "!=", "&lt;", "&lt;=", ">", ">="]);
        let logical = self.pick(&["TRUE", "FALSE"]);
        let letter = if letter == 'V' { self.pick(&['T', 'N', 'B', 'V']) } else { letter };
        match (self.rng.u32(..12), letter) {
            (0 | 1, _) => format!("{id}[Exists]={logical}"),
            (2, _) => format!("{id}[Size]{any}{}", self.rng.u32(..3)),
            (3, _) if !id.is_empty() => format!("{id}[Unique]={logical}"),
            (4, 'T') => format!("{id}[Value]{equality}reg'A.*'"),
            (5, 'T') => format!("{id}[Value]{any}'Ab'"),
            (_, 'T') => format!("{id}[Value]{equality}'{}'", self.pick(TEXTS)),
            (_, 'N') => format!("{id}[Value]{any}{}", self.pick(NUMBERS)),
            (_, 'B') => format!("{id}[Value]{equality}{logical}"),
            (_, 'S') => format!(
                "{id}[Value]{equality}reg'{}|{}'",
                self.pick(&SYMBOLS[..2]),
                self.pick(&SYMBOLS[2..])
            ),
            (_, 'V') => format!(
                "{id}[Type]{any}'{}'",
                self.pick(&[
                    "IfcLabel",
                    "IfcLengthMeasure",
                    "IfcPositiveLengthMeasure",
                    "IfcSimpleValue"
                ])
            ),
            _ => format!("{id}[Type]{any}'{}'", self.pick(&[ENTITIES, SUPERTYPES].concat())),
        }
    }

    fn expression(&mut self, depth: usize) -> String {
        let ids: Vec<String> = self.ids.iter().cloned().collect();
        if depth > 0 && self.chance(55) {
            let not = self.pick(&["", "", "NOT "]);
            let operator = self.pick(&["AND", "AND", "AND", "OR", "XOR"]);
            return format!(
                "{not}({} {operator} {})",
                self.expression(depth - 1),
                self.expression(depth - 1)
            );
        } else if ids.is_empty() || self.chance(5) {
            return self.comparison("SELF", 'E');
        }
        let letter = |id: &str| id.trim_start_matches("X_").chars().next().unwrap_or('E');
        let id = self.pick(&ids);
        let other = self.pick(&ids);
        match self.rng.u32(..14) {
            0 => format!("{id}[Size]>={other}[Size]"),
            1..=3 if letter(&id) == letter(&other) && "TNV".contains(letter(&id)) => {
                format!("{id}{}{other}[Value]", self.pick(&["=", "!="]))
            }
            _ => self.comparison(&id, letter(&id)),
        }
    }

    fn rule(&mut self, depth: usize) -> String {
        if depth == 0 || self.chance(70) {
            return format!(
                r#"<TemplateRule {} negation="{}" Parameters="{}"/>"#,
                self.pick(&[
                    "",
                    "",
                    r#"precision="0.65""#,
                    r#"precision="0.3" relativePrecision="false""#
                ]),
                self.chance(10),
                self.expression(2)
            );
        }
        let children: String = (0..self.rng.u32(1..=3)).map(|_| self.rule(depth - 1)).collect();
        format!(
            r#"<TemplateRules operator="{}">{children}</TemplateRules>"#,
            self.pick(&["and", "or", "xor", "nand", "nor", "nxor"])
        )
    }
}

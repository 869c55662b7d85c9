//! What typed entities work out rather than read: derived attributes, and coordinates as arrays.

use super::{Decode, List, ReadError};

/// A chain of sub-contexts or oriented edges that is longer than this is taken to be a cycle.
/// The schema allows one link.
pub(crate) const MAX_LINKS: usize = 64;

/// The precision of a geometric context that gives none.
pub(crate) const DEFAULT_PRECISION: f64 = 1e-5;

impl<'m, T: Decode<'m> + Default, const MIN: usize, const MAX: usize> List<'m, T, MIN, MAX> {
    /// The members, followed by zeros if they are fewer than the schema allows.
    pub(crate) fn padded(self) -> Result<[T; MAX], ReadError> {
        let mut array = [T::default(); MAX];
        let mut count = 0;
        for member in self {
            if let Some(slot) = array.get_mut(count) {
                *slot = member?;
            }
            count += 1;
        }
        if (MIN..=MAX).contains(&count) {
            Ok(array)
        } else {
            Err(ReadError::bounds(self.value, MIN, MAX, count))
        }
    }
}

impl<'m, T: Decode<'m> + Default, const N: usize> List<'m, T, N, N> {
    /// The members of a list whose length the schema fixes, such as a triangle's indices.
    pub fn to_array(self) -> Result<[T; N], ReadError> {
        self.padded()
    }
}

/// The exponents of length, mass, time, current, temperature, amount of substance and luminous
/// intensity in an SI unit.
pub(crate) fn si_exponents(name: &str) -> [i64; 7] {
    match name {
        "METRE" => [1, 0, 0, 0, 0, 0, 0],
        "SQUARE_METRE" => [2, 0, 0, 0, 0, 0, 0],
        "CUBIC_METRE" => [3, 0, 0, 0, 0, 0, 0],
        "GRAM" => [0, 1, 0, 0, 0, 0, 0],
        "SECOND" => [0, 0, 1, 0, 0, 0, 0],
        "HERTZ" | "BECQUEREL" => [0, 0, -1, 0, 0, 0, 0],
        "AMPERE" => [0, 0, 0, 1, 0, 0, 0],
        "KELVIN" | "DEGREE_CELSIUS" => [0, 0, 0, 0, 1, 0, 0],
        "MOLE" => [0, 0, 0, 0, 0, 1, 0],
        "CANDELA" | "LUMEN" => [0, 0, 0, 0, 0, 0, 1],
        "LUX" => [-2, 0, 0, 0, 0, 0, 1],
        "NEWTON" => [1, 1, -2, 0, 0, 0, 0],
        "PASCAL" => [-1, 1, -2, 0, 0, 0, 0],
        "JOULE" => [2, 1, -2, 0, 0, 0, 0],
        "WATT" => [2, 1, -3, 0, 0, 0, 0],
        "GRAY" | "SIEVERT" => [2, 0, -2, 0, 0, 0, 0],
        "COULOMB" => [0, 0, 1, 1, 0, 0, 0],
        "VOLT" => [2, 1, -3, -1, 0, 0, 0],
        "FARAD" => [-2, -1, 4, 2, 0, 0, 0],
        "OHM" => [2, 1, -3, -2, 0, 0, 0],
        "SIEMENS" => [-2, -1, 3, 2, 0, 0, 0],
        "WEBER" => [2, 1, -2, -1, 0, 0, 0],
        "TESLA" => [0, 1, -2, -1, 0, 0, 0],
        "HENRY" => [2, 1, -2, -2, 0, 0, 0],
        _ => [0; 7],
    }
}

/// The methods that are the same in each schema's module. The build script gives an attribute that
/// a subtype derives an accessor named `stored_…`, and leaves the public one to this.
macro_rules! computed_methods {
    () => {
        impl<'m> IfcGeometricRepresentationContext<'m> {
            /// The attribute `CoordinateSpaceDimension`. A sub-context has its parent's.
            pub fn coordinate_space_dimension(self) -> Result<i64, ReadError> {
                self.topmost()?.stored_coordinate_space_dimension()
            }

            /// The attribute `Precision`. A sub-context has its parent's, or else 1e-5.
            pub fn precision(self) -> Result<Option<f64>, ReadError> {
                let topmost = self.topmost()?;
                let default = (topmost != self).then_some(computed::DEFAULT_PRECISION);
                Ok(topmost.stored_precision()?.or(default))
            }

            /// The attribute `WorldCoordinateSystem`. A sub-context has its parent's.
            pub fn world_coordinate_system(self) -> Result<IfcAxis2Placement<'m>, ReadError> {
                self.topmost()?.stored_world_coordinate_system()
            }

            /// The attribute `TrueNorth`. A sub-context has its parent's. Without one, north is the
            /// y axis of the world coordinate system.
            pub fn true_north(self) -> Result<Option<IfcDirection<'m>>, ReadError> {
                self.topmost()?.stored_true_north()
            }

            fn topmost(mut self) -> Result<Self, ReadError> {
                for _ in 0..computed::MAX_LINKS {
                    match self.cast::<IfcGeometricRepresentationSubContext>() {
                        Some(sub_context) => self = sub_context.parent_context()?,
                        None => return Ok(self),
                    }
                }
                Err(ReadError::cycle(self.instance()))
            }
        }

        impl<'m> IfcEdge<'m> {
            /// The attribute `EdgeStart`. An oriented edge has the start or the end of its element.
            pub fn edge_start(self) -> Result<IfcVertex<'m>, ReadError> {
                self.vertex(true)
            }

            /// The attribute `EdgeEnd`. An oriented edge has the end or the start of its element.
            pub fn edge_end(self) -> Result<IfcVertex<'m>, ReadError> {
                self.vertex(false)
            }

            fn vertex(mut self, mut is_start: bool) -> Result<IfcVertex<'m>, ReadError> {
                for _ in 0..computed::MAX_LINKS {
                    let Some(oriented) = self.cast::<IfcOrientedEdge>() else {
                        return if is_start {
                            self.stored_edge_start()
                        } else {
                            self.stored_edge_end()
                        };
                    };
                    is_start = is_start == oriented.orientation()?;
                    self = oriented.edge_element()?;
                }
                Err(ReadError::cycle(self.instance()))
            }
        }

        impl<'m> IfcNamedUnit<'m> {
            /// The attribute `Dimensions`. An `IfcSIUnit` has no instance for it, which is an error;
            /// [`exponents`](Self::exponents) serves all units.
            pub fn dimensions(self) -> Result<IfcDimensionalExponents<'m>, ReadError> {
                match self.is::<IfcSIUnit>() {
                    true => Err(ReadError::derived(self.instance(), "Dimensions")),
                    false => self.stored_dimensions(),
                }
            }

            /// Its `Dimensions`, stored or derived: the exponents of length, mass, time, current,
            /// temperature, amount of substance and luminous intensity.
            pub fn exponents(self) -> Result<[i64; 7], ReadError> {
                if let Some(unit) = self.cast::<IfcSIUnit>() {
                    return Ok(computed::si_exponents(unit.name()?.as_str()));
                }
                let stored = self.stored_dimensions()?;
                Ok([
                    stored.length_exponent()?,
                    stored.mass_exponent()?,
                    stored.time_exponent()?,
                    stored.electric_current_exponent()?,
                    stored.thermodynamic_temperature_exponent()?,
                    stored.amount_of_substance_exponent()?,
                    stored.luminous_intensity_exponent()?,
                ])
            }
        }

        impl IfcCartesianPoint<'_> {
            /// Its `Coordinates`, with 0 for those that it does not have.
            pub fn xyz(self) -> Result<[f64; 3], ReadError> {
                self.coordinates()?.padded()
            }
        }

        impl IfcDirection<'_> {
            /// Its `DirectionRatios`, with 0 for a third that it does not have.
            pub fn xyz(self) -> Result<[f64; 3], ReadError> {
                self.direction_ratios()?.padded()
            }
        }
    };
}

/// Like [`computed_methods`], for what IFC2X3 lacks.
#[cfg(any(feature = "ifc4", feature = "ifc4x3"))]
macro_rules! computed_methods_since_ifc4 {
    () => {
        impl<'m> IfcDerivedProfileDef<'m> {
            /// The attribute `Operator`. An `IfcMirroredProfileDef` has no instance for it, which is
            /// an error: it always turns x into -x.
            pub fn operator(self) -> Result<IfcCartesianTransformationOperator2D<'m>, ReadError> {
                match self.is::<IfcMirroredProfileDef>() {
                    true => Err(ReadError::derived(self.instance(), "Operator")),
                    false => self.stored_operator(),
                }
            }
        }

        impl IfcCartesianPointList2D<'_> {
            /// Its `CoordList`.
            pub fn points(self) -> Result<Vec<[f64; 2]>, ReadError> {
                self.coord_list()?.iter().map(|point| point?.to_array()).collect()
            }
        }

        impl IfcCartesianPointList3D<'_> {
            /// Its `CoordList`.
            pub fn points(self) -> Result<Vec<[f64; 3]>, ReadError> {
                self.coord_list()?.iter().map(|point| point?.to_array()).collect()
            }
        }
    };
}

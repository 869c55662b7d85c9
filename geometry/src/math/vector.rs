//! Points and directions in the plane and in space.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

macro_rules! vector {
    ($name:ident { $($field:ident),* }) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        pub struct $name {
            $(pub $field: f64,)*
        }

        impl $name {
            #[inline]
            pub const fn new($($field: f64),*) -> $name {
                $name { $($field),* }
            }

            #[inline]
            pub fn dot(self, other: $name) -> f64 {
                -0.0 $(+ self.$field * other.$field)*
            }

            #[inline]
            pub fn length_squared(self) -> f64 {
                self.dot(self)
            }

            #[inline]
            pub fn length(self) -> f64 {
                self.length_squared().sqrt()
            }

            #[inline]
            pub fn distance(self, other: $name) -> f64 {
                (self - other).length()
            }

            #[inline]
            pub fn is_near(self, other: $name, tolerance: f64) -> bool {
                (self - other).length_squared() < tolerance * tolerance
            }

            /// The same direction with length 1, if it has one.
            #[inline]
            pub fn unit(self) -> Option<$name> {
                let length = self.length();
                length.is_normal().then(|| self * length.recip())
            }

            /// Its largest coordinate, without the sign.
            #[inline]
            pub fn magnitude(self) -> f64 {
                0f64 $(.max(self.$field.abs()))*
            }

            /// The nearest point between `start` and `end`.
            #[inline]
            pub fn nearest_between(self, start: $name, end: $name) -> $name {
                let along = end - start;
                let share = (self - start).dot(along);
                if share <= 0.0 {
                    start
                } else if share >= along.length_squared() {
                    end
                } else {
                    start + along * (share / along.length_squared())
                }
            }
        }

        impl Add for $name {
            type Output = $name;

            #[inline]
            fn add(self, other: $name) -> $name {
                $name { $($field: self.$field + other.$field),* }
            }
        }

        impl Sub for $name {
            type Output = $name;

            #[inline]
            fn sub(self, other: $name) -> $name {
                $name { $($field: self.$field - other.$field),* }
            }
        }

        impl Mul<f64> for $name {
            type Output = $name;

            #[inline]
            fn mul(self, factor: f64) -> $name {
                $name { $($field: self.$field * factor),* }
            }
        }
    };
}

vector!(Vec2 { x, y });
vector!(Vec3 { x, y, z });

impl Vec2 {
    /// Positive if `other` points to the left of it.
    #[inline]
    pub fn cross(self, other: Vec2) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Turned a quarter to the left.
    #[inline]
    pub fn perpendicular(self) -> Vec2 {
        Vec2::new(-self.y, self.x)
    }

    pub fn rotated(self, angle: f64) -> Vec2 {
        self * angle.cos() + self.perpendicular() * angle.sin()
    }

    /// Mirrored at the diagonal.
    #[inline]
    pub fn transposed(self) -> Vec2 {
        Vec2::new(self.y, self.x)
    }

    /// By x, and then by y.
    #[inline]
    pub fn order(self, other: Vec2) -> Ordering {
        // Adding zero makes the two zeros one.
        let by = |one: f64, other: f64| (one + 0.0).total_cmp(&(other + 0.0));
        by(self.x, other.x).then_with(|| by(self.y, other.y))
    }

    /// Positive if it lies left of the line from `start` to `end`. The sign is exact.
    #[inline]
    pub fn side_of(self, start: Vec2, end: Vec2) -> f64 {
        let coord = |point: Vec2| robust::Coord { x: point.x, y: point.y };
        robust::orient2d(coord(start), coord(end), coord(self))
    }

    pub fn in_space(self) -> Vec3 {
        Vec3::new(self.x, self.y, 0.0)
    }
}

impl Vec3 {
    #[inline]
    pub fn cross(self, other: Vec3) -> Vec3 {
        Vec3::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    #[inline]
    pub fn in_plan(self) -> Vec2 {
        Vec2::new(self.x, self.y)
    }

    /// Its distance from the unbounded line through two points, or from the one if they are equal.
    #[inline]
    pub fn distance_from_line(self, start: Vec3, end: Vec3) -> f64 {
        match (end - start).unit() {
            Some(along) => (self - start).cross(along).length(),
            None => self.distance(start),
        }
    }
}

impl From<[f64; 3]> for Vec3 {
    #[inline]
    fn from([x, y, z]: [f64; 3]) -> Vec3 {
        Vec3 { x, y, z }
    }
}

impl From<Vec3> for [f64; 3] {
    #[inline]
    fn from(point: Vec3) -> [f64; 3] {
        [point.x, point.y, point.z]
    }
}

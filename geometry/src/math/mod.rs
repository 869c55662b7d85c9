//! Mathematics on plain points and indices. Nothing here knows IFC.
//!
//! Each function takes a `tolerance`: points nearer than that are one point. Coordinates are
//! subtracted before they are multiplied, so results hold far from the origin.

pub mod containment;
pub mod edge;
pub mod mesh;
pub mod outline;
mod piece;
pub mod polygon;
mod sweep;
mod vector;
pub mod weld;

pub use vector::{Vec2, Vec3};

/// No product of a few numbers below this overflows.
pub const LARGEST: f64 = 1e50;

/// The precision, or more where coordinates of this magnitude cannot be told apart as finely.
#[inline]
pub fn tolerance(precision: f64, magnitude: f64) -> f64 {
    precision.clamp(1.0 / LARGEST, LARGEST).max(8.0 * f64::EPSILON * magnitude)
}

/// The [`tolerance`] for some points.
#[inline]
pub fn tolerance_for(precision: f64, points: &[Vec3]) -> f64 {
    tolerance(precision, points.iter().fold(0.0, |largest, point| point.magnitude().max(largest)))
}

//! Inference for the networks of `ews`: vectors, layers, and the file of weights.
//!
//! Every processor gives the same bits, so a search repeats anywhere. Each operation works lane by lane, none
//! is fused, and sums run in an order that does not depend on the width of a register.
//!
//! A forward pass is an `#[inline(always)]` function of a [`Simd`] token, called through [`dispatch!`].

mod activations;
mod convolution;
mod dense;
mod dot;
mod linear;
mod resnet;
mod simd;
mod tensors;
#[cfg(test)]
mod tests;
mod vector;

pub use activations::Activations;
pub use convolution::Convolution;
pub use dense::Dense;
pub use dot::GROUP;
pub use linear::Linear;
pub use resnet::{FACTS, PLANES, ResNet, Workspace};
pub use simd::{Native, Scalar, Simd};
pub use tensors::Tensors;
pub use vector::{Floats, Shorts, Vector};

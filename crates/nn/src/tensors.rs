//! Reads a safetensors file: the length of a JSON header, the header, and the tensors' bytes.
//!
//! Weights are 16-bit integers. The metadata `NAME.scale` is the integer that stands for 1.0 in `NAME`.

use std::io;

use serde_json::Value;

use crate::{Floats, Shorts, Vector};

pub struct Tensors<'a> {
    header: Value,
    data: &'a [u8],
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

impl<'a> Tensors<'a> {
    /// Reads the header. Each tensor is checked when it is asked for.
    pub fn parse(bytes: &'a [u8]) -> io::Result<Self> {
        let parse = || {
            let (length, rest) = bytes.split_first_chunk()?;
            let (header, data) = rest.split_at_checked(u64::from_le_bytes(*length).try_into().ok()?)?;
            Some(Self { header: serde_json::from_slice(header).ok()?, data })
        };
        parse().ok_or_else(|| invalid("this is not a safetensors file".into()))
    }

    pub fn contains(&self, name: &str) -> bool {
        self.header.get(name).is_some()
    }

    /// The metadata under `key`. That under `command` tells how a file of weights was made.
    pub fn metadata(&self, key: &str) -> Option<&str> {
        self.header["__metadata__"][key].as_str()
    }

    pub(crate) fn shape(&self, name: &str) -> io::Result<Vec<usize>> {
        let length = |length: &Value| usize::try_from(length.as_u64()?).ok();
        let shape =
            self.header[name]["shape"].as_array().and_then(|shape| shape.iter().map(length).collect());
        shape.ok_or_else(|| invalid(format!("there is no tensor {name}")))
    }

    /// The little-endian bytes of a tensor whose type is `dtype`.
    pub fn bytes(&self, name: &str, dtype: &str) -> io::Result<&'a [u8]> {
        let entry = &self.header[name];
        let offset = |index: usize| usize::try_from(entry["data_offsets"][index].as_u64()?).ok();
        let bytes = || self.data.get(offset(0)?..offset(1)?).filter(|_| entry["dtype"] == dtype);
        bytes().ok_or_else(|| invalid(format!("there is no whole tensor {name} of type {dtype}")))
    }

    /// The quantised weights of a tensor, and their scale.
    fn quantised(&self, name: &str, shape: &[usize]) -> io::Result<(&'a [[u8; 2]], f32)> {
        let (bytes, found) = (self.bytes(name, "I16")?, &self.header[name]["shape"]);
        if *found != Value::from(shape) || bytes.len() != 2 * shape.iter().product::<usize>() {
            return Err(invalid(format!(
                "{name} has the shape {found} in {} bytes, not {shape:?}",
                bytes.len()
            )));
        }
        let scale = self.metadata(&format!("{name}.scale")).and_then(|scale| scale.parse::<u16>().ok());
        Ok((bytes.as_chunks().0, scale.ok_or_else(|| invalid(format!("{name} has no scale")))?.into()))
    }

    pub(crate) fn floats(
        &self,
        name: &str,
        shape: &[usize],
    ) -> io::Result<impl Iterator<Item = f32> + use<'a>> {
        let (weights, scale) = self.quantised(name, shape)?;
        Ok(weights.iter().map(move |&weight| f32::from(i16::from_le_bytes(weight)) / scale))
    }

    /// The `rows` of an embedding, in floating point.
    pub fn embedding<const N: usize>(&self, name: &str, rows: usize) -> io::Result<Vec<Floats<N>>> {
        let weights: Vec<f32> = self.floats(name, &[rows, N])?.collect();
        Ok(weights.as_chunks().0.iter().copied().map(Vector).collect())
    }

    /// The `rows` of an embedding that stays quantised, which must have this `scale`.
    pub fn quantised_embedding<const N: usize>(
        &self,
        name: &str,
        rows: usize,
        scale: f32,
    ) -> io::Result<Vec<Shorts<N>>> {
        let (weights, found) = self.quantised(name, &[rows, N])?;
        if found != scale {
            return Err(invalid(format!("{name} has the scale {found}, not {scale}")));
        }
        Ok(weights.as_chunks().0.iter().map(|row| Vector(row.map(i16::from_le_bytes))).collect())
    }
}

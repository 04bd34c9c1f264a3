//! The file of samples, in safetensors. Each sample has any number of rows in each column. The tensor `NAME`
//! holds a column's rows, one sample after another, and `NAME.counts` how many each sample has.

use std::collections::BTreeMap;
use std::io;

use bytemuck::Pod;
use ews_nn::Tensors;
use serde_json::json;

const _: () = assert!(cfg!(target_endian = "little"), "numbers are written as they lie in memory");

pub trait Element: Pod {
    const DTYPE: &str;
}

impl Element for u16 {
    const DTYPE: &str = "U16";
}

impl Element for f32 {
    const DTYPE: &str = "F32";
}

struct Column {
    dtype: &'static str,
    width: usize,
    bytes: Vec<u8>,
    counts: Vec<u16>,
}

#[derive(Default)]
pub struct Samples(BTreeMap<&'static str, Column>);

impl Samples {
    /// Adds one sample's rows to a column.
    pub fn push<T: Element, const WIDTH: usize>(&mut self, name: &'static str, rows: &[[T; WIDTH]]) {
        let empty = Column { dtype: T::DTYPE, width: WIDTH, bytes: Vec::new(), counts: Vec::new() };
        let column = self.0.entry(name).or_insert(empty);
        column.bytes.extend_from_slice(bytemuck::cast_slice(rows.as_flattened()));
        column.counts.push(rows.len().try_into().expect("a sample has few rows"));
    }

    pub fn count(&self) -> usize {
        self.0.values().next().map_or(0, |column| column.counts.len())
    }

    pub fn into_file(self) -> Vec<u8> {
        let (mut header, mut data) = (json!({}), Vec::new());
        let mut add = |name: &str, dtype: &str, shape: &[usize], bytes: &[u8]| {
            header[name] = json!({"dtype": dtype, "shape": shape, "data_offsets": [data.len(), data.len() + bytes.len()]});
            data.extend_from_slice(bytes);
        };
        for (name, Column { dtype, width, bytes, counts }) in self.0 {
            add(name, dtype, &[counts.iter().copied().map(usize::from).sum(), width], &bytes);
            add(&format!("{name}.counts"), u16::DTYPE, &[counts.len()], bytemuck::cast_slice(&counts));
        }
        let header = header.to_string();
        [&(header.len() as u64).to_le_bytes(), header.as_bytes(), &data].concat()
    }
}

/// Each sample's rows in one column of a file.
pub fn column<T: Element, const WIDTH: usize>(
    file: &Tensors,
    name: &str,
) -> io::Result<Vec<Vec<[T; WIDTH]>>> {
    let values: Vec<T> = bytemuck::pod_collect_to_vec(file.bytes(name, T::DTYPE)?);
    let counts: Vec<u16> = bytemuck::pod_collect_to_vec(file.bytes(&format!("{name}.counts"), u16::DTYPE)?);
    let mut rows = values.as_chunks().0;
    let samples = counts.into_iter().map(|count| Some(rows.split_off(..usize::from(count))?.to_vec()));
    samples.collect::<Option<_>>().ok_or_else(|| io::Error::other(format!("the column {name} is too short")))
}

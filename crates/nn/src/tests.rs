use serde_json::json;

use crate::*;

/// Values that reach both ends of `i16`.
fn weight(index: usize) -> i16 {
    (index as u32).wrapping_mul(2_654_435_761).rotate_left(13) as i16
}

/// A layer of 32 inputs and 5 outputs, and an embedding of 4 rows.
fn file() -> Vec<u8> {
    let header = json!({
        "layer.weight": {"dtype": "I16", "shape": [5, 32], "data_offsets": [0, 320]},
        "layer.bias": {"dtype": "I16", "shape": [5], "data_offsets": [320, 330]},
        "rows": {"dtype": "I16", "shape": [4, 32], "data_offsets": [330, 586]},
        "__metadata__": {"layer.weight.scale": "4096", "layer.bias.scale": "1024", "rows.scale": "512"},
    })
    .to_string();
    let data = (0..293).flat_map(|index| weight(index).to_le_bytes());
    (header.len() as u64).to_le_bytes().into_iter().chain(header.bytes()).chain(data).collect()
}

fn load(bytes: &[u8]) -> std::io::Result<(Linear<32, 8>, Vec<Shorts<32>>)> {
    let tensors = Tensors::parse(bytes)?;
    Ok((Linear::load(&tensors, "layer", 5)?, tensors.quantised_embedding("rows", 4, 512.0)?))
}

#[inline(always)]
fn every_operation(simd: impl Simd, layer: &Linear<32, 8>, rows: &[Shorts<32>]) -> Vec<u32> {
    let (mut wrapped, mut saturated) = (rows[0], rows[0]);
    wrapped.add(simd, &rows[1]);
    wrapped.subtract(simd, &rows[2]);
    saturated.saturating_add(simd, &rows[3]);
    let inputs =
        [wrapped, saturated, wrapped.clipped_relu(simd, 4095)].map(|row| row.dequantise(simd, 300.0));
    let mut outputs = vec![layer.bias; 3];
    layer.add_products(simd, &mut outputs, &inputs);
    outputs.push(layer.forward::<4>(simd, &Floats::sum_of(simd, &inputs, &[2, 0, 1]).leaky_relu(simd, 0.1)));
    outputs.push(layer.forward::<8>(simd, &inputs[0]).scaled(simd, -1.0).relu(simd));
    outputs.iter().flat_map(|output| output.0.map(f32::to_bits)).collect()
}

#[test]
fn vector_and_scalar_code_give_the_same_bits() {
    let (layer, rows) = load(&file()).unwrap();
    assert_eq!(
        dispatch!(|simd| every_operation(simd, &layer, &rows)),
        every_operation(Scalar, &layer, &rows)
    );
}

#[test]
fn a_layer_multiplies_by_its_weights_and_pads_with_zeros() {
    let (layer, rows) = load(&file()).unwrap();
    let input = rows[0].dequantise(Scalar, 32768.0);
    let mut batch = [layer.bias; 3];
    layer.add_products(Scalar, &mut batch, &[input; 3]);
    for found in batch.into_iter().chain([layer.forward::<4>(Scalar, &input)]) {
        for output in 0..5 {
            let products = (0..32).map(|i| f32::from(weight(32 * output + i)) / 4096.0 * input.0[i]);
            let expected = products.sum::<f32>() + f32::from(weight(160 + output)) / 1024.0;
            assert!((found.0[output] - expected).abs() < 1e-4);
        }
        assert_eq!(found.0[5..], [0.0; 3]);
    }
}

#[test]
fn a_short_file_and_a_wrong_shape_or_scale_are_refused() {
    let bytes = file();
    assert!((0..bytes.len()).all(|length| load(&bytes[..length]).is_err()));
    let tensors = Tensors::parse(&bytes).unwrap();
    assert!(Linear::<32, 8>::load(&tensors, "layer", 4).is_err());
    assert!(tensors.embedding::<16>("rows", 8).is_err());
    assert!(tensors.quantised_embedding::<32>("rows", 4, 1024.0).is_err());
}

use serde_json::json;

use crate::dot::Instructions;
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
    let (mut bytes, mut most) = ([0; 32], inputs[1].clipped_relu(simd, 90.0));
    most.keep_greater(simd, &Vector(std::array::from_fn(|lane| lane as f32 / 2.0)));
    most.round_into(simd, &mut bytes);
    let mut widened = Shorts::of_bytes(simd, &bytes);
    widened.keep_greater(simd, &rows[1]);
    outputs.push(layer.forward::<1>(simd, &widened.dequantise(simd, 7.0)));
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

#[test]
fn every_instruction_set_convolves_to_the_same_bits_and_close_to_the_definition() {
    let (columns, rows, inputs) = (7, 5, 32);
    let value = |index: usize| f32::from(weight(index)) / 8192.0;
    let values: Vec<f32> = (0..columns * rows * inputs).map(|index| value(index + 7) + 2.5).collect();
    let mut activations = Activations::new(columns, rows, inputs, 6.0);
    activations.set(&values.as_chunks().0.iter().copied().map(Vector).collect::<Vec<_>>());
    for (side, outputs) in [(3, 64), (3, 32), (1, 32)] {
        let weights: Vec<f32> =
            (0..outputs * inputs * side * side).map(|index| value(index) / 40.0).collect();
        let layer = Convolution::new(side, inputs, &weights, &vec![0.5; outputs]);
        let by = |instructions| {
            let mut sums = vec![Vector([1.0; GROUP]); columns * rows * outputs / GROUP];
            layer.add_with(instructions, &mut sums, &activations);
            sums.into_iter().flat_map(|group| group.0).collect::<Vec<f32>>()
        };
        let plain = by(Instructions::Scalar);
        assert!(Instructions::ALL.into_iter().filter(|set| set.is_present()).all(|set| by(set) == plain));
        for (index, found) in plain.into_iter().enumerate() {
            let (point, output) = (index / outputs, index % outputs);
            let product = |(index, weight): (usize, &f32)| {
                let column = (point % columns + index % side).wrapping_sub(side / 2);
                let row = (point / columns + index / side % side).wrapping_sub(side / 2);
                let input = (column < columns && row < rows)
                    .then(|| (row * columns + column) * inputs + index / side / side);
                input.map_or(0.0, |input| weight * values[input].clamp(0.0, 6.0))
            };
            let sum: f32 = weights
                .chunks(inputs * side * side)
                .nth(output)
                .unwrap()
                .iter()
                .enumerate()
                .map(product)
                .sum();
            // These weights are evenly spread, so runs leave them about 7 bits.
            assert!(
                (found - 1.5 - sum).abs() < 0.15,
                "{side}x{side}, output {index}: {found} for {}",
                sum + 1.5
            );
        }
    }
}

#[test]
fn pooling_holds_the_largest_board_at_the_ceiling() {
    let mut values = vec![Vector([9.0; GROUP]); 361];
    values.iter_mut().skip(1).for_each(|point| point.0[1] = -1.0);
    let mut activations = Activations::new(19, 19, GROUP, 127.0 / 16.0);
    activations.set(&values);
    let pooled = activations.pool();
    let shares = [0, 1, GROUP, GROUP + 1].map(|index| (pooled[index] * 16.0 / 127.0 * 361.0).round());
    assert_eq!(shares, [361.0, 1.0, 361.0, 361.0]);
}

/// Equal weights and inputs at the ceiling give the largest sums that 16 bits must hold.
#[test]
fn no_instruction_set_overflows_or_counts_a_point_that_is_not_selected() {
    let mut activations = Activations::new(3, 3, 32, 6.0);
    activations.set(&[Vector([6.0; GROUP]); 18]);
    activations.select(&[0, 4, 5]);
    activations.set(&[Vector([6.0; GROUP]); 6]);
    for weight in [1.0, -1.0] {
        let layer = Convolution::new(3, 32, &[weight; 32 * 32 * 9], &[0.0; 32]);
        for instructions in Instructions::ALL.into_iter().filter(|set| set.is_present()) {
            let mut sums = [Vector([0.0; GROUP]); 6];
            layer.add_with(instructions, &mut sums, &activations);
            let neighbours = [0, 2, 4].map(|index| (sums[index].0[0] / weight / 32.0 / 6.0).round());
            assert_eq!(neighbours, [2.0, 3.0, 2.0], "{instructions:?}");
        }
    }
}

//! The layers, as `tools/train/network.py` defines them. Their number and width come from the file.

use std::io;

use ews_nn::{Activations, Convolution, Dense, Floats, GROUP, Linear, Simd, Tensors};
use ews_search::{log2, sigmoid};
use once_cell::sync::Lazy;

use super::evaluation::{COMPONENTS, Component, Evaluation};
use super::{Inputs, PLANES};

const CEILING: f32 = 6.0;
const HEAD_CHANNELS: usize = 2 * GROUP;
const HIDDEN: usize = 64;
const FACTS: usize = 16;
/// PyTorch's logits are in nats, and ours are in bits.
const BITS: f32 = std::f32::consts::LOG2_E;

struct Block {
    first: Convolution,
    second: Convolution,
    /// Adds a bias to every point, from what it pools of the inner activations.
    pooled: Option<Dense>,
}

pub struct Network {
    stem: Convolution,
    facts: Dense,
    blocks: Vec<Block>,
    head: Convolution,
    points: Linear<HEAD_CHANNELS, 8>,
    hidden: Dense,
    board: Dense,
}

impl Network {
    /// The one for play and analysis. Each built-in network is read when it is first asked for.
    pub fn built_in() -> &'static Self {
        static NETWORK: Lazy<Network> = Lazy::new(|| Network::of(include_bytes!("network.safetensors")));
        &NETWORK
    }

    /// A far smaller one, for the many positions of a proof.
    pub fn quick() -> &'static Self {
        static NETWORK: Lazy<Network> = Lazy::new(|| Network::of(include_bytes!("quick.safetensors")));
        &NETWORK
    }

    fn of(bytes: &[u8]) -> Self {
        Tensors::parse(bytes)
            .and_then(|tensors| Self::load(&tensors))
            .expect("a test loads the built-in weights")
    }

    pub fn load(tensors: &Tensors) -> io::Result<Self> {
        let stem = Convolution::load(tensors, "stem")?;
        let channels = stem.outputs();
        let convolution = |name: &str, outputs: usize| match Convolution::load(tensors, name)? {
            layer if (stem.inputs(), layer.inputs(), layer.outputs()) == (PLANES, channels, outputs) => {
                Ok(layer)
            }
            _ => Err(io::Error::new(io::ErrorKind::InvalidData, format!("{name} does not fit the stem"))),
        };
        let mut blocks = Vec::new();
        for index in (0..).take_while(|index| tensors.contains(&format!("blocks.{index}.first.weight"))) {
            let name = |layer: &str| format!("blocks.{index}.{layer}");
            let pooled =
                (index % 3 == 2).then(|| Dense::load(tensors, &name("pooled"), 2 * channels, channels));
            let (first, second) =
                (convolution(&name("first"), channels)?, convolution(&name("second"), channels)?);
            blocks.push(Block { first, second, pooled: pooled.transpose()? });
        }
        Ok(Self {
            facts: Dense::load(tensors, "facts", FACTS, channels)?,
            blocks,
            head: convolution("head", HEAD_CHANNELS)?,
            points: Linear::load(tensors, "points", 2)?,
            hidden: Dense::load(tensors, "hidden", 2 * HEAD_CHANNELS + FACTS, HIDDEN)?,
            board: Dense::load(tensors, "board", HIDDEN, 2 + 3 * COMPONENTS)?,
            stem,
        })
    }

    pub fn evaluate(&self, inputs: &Inputs) -> Evaluation {
        let side = (inputs.size.cells() as f32).sqrt();
        let mut facts = [0.0; FACTS];
        facts[..3].copy_from_slice(&[f32::from(inputs.by_territory), side / 5.0 - 2.5, 10.0 / side - 1.0]);
        ews_nn::dispatch!(|simd| {
            let trunk = self.trunk(simd, inputs, &facts);
            let mut head = vec![Floats::ZERO; inputs.size.cells() * HEAD_CHANNELS / GROUP];
            self.head.add_to(&mut head, &trunk);
            self.outputs(simd, &head, &facts, side)
        })
    }

    #[inline(always)]
    fn trunk(&self, simd: impl Simd, inputs: &Inputs, facts: &[f32]) -> Activations {
        let (columns, rows) = (inputs.size.columns(), inputs.size.rows());
        let mut trunk = self.facts.forward(simd, facts).repeat(columns * rows);
        self.stem.add_to(&mut trunk, &Activations::of_bits(columns, rows, &inputs.points));
        let (mut inner, mut active) =
            (trunk.clone(), Activations::new(columns, rows, self.stem.outputs(), CEILING));
        for block in &self.blocks {
            active.set(&trunk);
            inner.fill(Floats::ZERO);
            block.first.add_to(&mut inner, &active);
            active.set(&inner);
            block.second.add_to(&mut trunk, &active);
            if let Some(pooled) = &block.pooled {
                let bias = pooled.forward(simd, &active.pool());
                for point in trunk.chunks_exact_mut(bias.len()) {
                    for (sum, bias) in point.iter_mut().zip(&bias) {
                        sum.add_scaled(simd, bias, 0.25);
                    }
                }
            }
        }
        active.set(&trunk);
        active
    }

    #[inline(always)]
    fn outputs(&self, simd: impl Simd, head: &[Floats<GROUP>], facts: &[f32], side: f32) -> Evaluation {
        let cells = head.len() * GROUP / HEAD_CHANNELS;
        let (mut policy, mut ownership) = (Vec::with_capacity(cells + 1), Vec::with_capacity(cells));
        let (mut sums, mut most, mut point) = (Floats::<HEAD_CHANNELS>::ZERO, Floats::ZERO, Floats::ZERO);
        for [low, high] in head.as_chunks().0 {
            point.0[..GROUP].copy_from_slice(&low.0);
            point.0[GROUP..].copy_from_slice(&high.0);
            let active = point.clipped_relu(simd, CEILING);
            sums.add(simd, &active);
            most.keep_greater(simd, &active);
            let [logit, owner, ..] = self.points.forward::<4>(simd, &active).0;
            policy.push(2.0 * BITS * logit);
            ownership.push(owner);
        }
        for owner in &mut ownership {
            *owner = 2.0 * sigmoid(2.0 * BITS * *owner) - 1.0;
        }
        let pooled = [&sums.scaled(simd, 1.0 / cells as f32).0[..], &most.0, facts].concat();
        let mut hidden = Vec::with_capacity(HIDDEN);
        for group in self.hidden.forward(simd, &pooled) {
            hidden.extend(group.clipped_relu(simd, CEILING).0);
        }
        let [pass, correction, mixture @ ..] = self.board.forward(simd, &hidden)[0].0;
        policy.push(2.0 * BITS * pass);
        let (unit, first_share) = (side / 4.0, sigmoid(BITS * (mixture[0] - mixture[1])));
        let mixture = std::array::from_fn(|index| Component {
            share: [first_share, 1.0 - first_share][index],
            offset: unit * mixture[COMPONENTS + index],
            log_width: BITS * mixture[2 * COMPONENTS + index] + log2(unit),
        });
        Evaluation { margin: ownership.iter().sum::<f32>() + unit * correction, policy, ownership, mixture }
    }
}

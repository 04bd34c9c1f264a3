//! The network's weights, and the meaning of its outputs. `tools/train/network.py` has the same.

use std::io;

use ews_nn::{FACTS, ResNet, Tensors};
use ews_search::{log2, sigmoid};
use once_cell::sync::Lazy;

use super::Inputs;
use super::evaluation::{COMPONENTS, Component, Evaluation};

/// PyTorch's logits are in nats, and ours are in bits.
const BITS: f32 = std::f32::consts::LOG2_E;

pub struct Network(ResNet);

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
        ResNet::load(tensors, 2, 2 + 3 * COMPONENTS).map(Self)
    }

    pub fn evaluate(&self, inputs: &Inputs) -> Evaluation {
        let side = (inputs.size.cells() as f32).sqrt();
        let mut facts = [0.0; FACTS];
        facts[..3].copy_from_slice(&[f32::from(inputs.by_territory), side / 5.0 - 2.5, 10.0 / side - 1.0]);
        let mut workspace = self.0.workspace(inputs.size.columns(), inputs.size.rows());
        let [pass, correction, mixture @ ..] = self.0.forward(&mut workspace, &inputs.points, &facts).0;
        let logits = workspace.points.iter().map(|point| point.0[0]).chain([pass]);
        let policy = logits.map(|logit| 2.0 * BITS * logit).collect();
        let owners = workspace.points.iter().map(|point| point.0[1]);
        let ownership: Vec<f32> = owners.map(|owner| 2.0 * sigmoid(2.0 * BITS * owner) - 1.0).collect();
        let (unit, first_share) = (side / 4.0, sigmoid(BITS * (mixture[0] - mixture[1])));
        let mixture = std::array::from_fn(|index| Component {
            share: [first_share, 1.0 - first_share][index],
            offset: unit * mixture[COMPONENTS + index],
            log_width: BITS * mixture[2 * COMPONENTS + index] + log2(unit),
        });
        Evaluation { margin: ownership.iter().sum::<f32>() + unit * correction, policy, ownership, mixture }
    }
}

//! The network's weights, which `tools/train/life.py` trains, and the meaning of its outputs.

use std::io;
use std::sync::Arc;

use ews_nn::{FACTS, ResNet, Tensors, Workspace};
use once_cell::sync::OnceCell;

/// PyTorch's logits are in nats, and ours are in bits.
const BITS: f32 = std::f32::consts::LOG2_E;

pub struct Network(ResNet);

/// The network's opinion of a state, for the mover. Each figure is a `log2`.
#[derive(Clone, Debug, Default)]
pub struct Prediction {
    /// The odds that each point in reach, and then the pass, is the move if the mover wins; up to a constant.
    pub policy: Vec<f32>,
    /// The odds that each point in reach is in the proof's zone.
    pub zone: Vec<f32>,
    pub odds: f32,
    /// The size of the proof if the mover wins, and if it loses.
    pub win_size: f32,
    pub loss_size: f32,
}

impl Network {
    pub fn load(tensors: &Tensors) -> io::Result<Self> {
        ResNet::load(tensors, 2, 4).map(Self)
    }

    pub fn built_in() -> Arc<Self> {
        static LOADED: OnceCell<Arc<Network>> = OnceCell::new();
        let load = || Self::load(&Tensors::parse(include_bytes!("life.safetensors"))?).map(Arc::new);
        Arc::clone(LOADED.get_or_try_init(load).expect("the built-in weights fit the network"))
    }

    pub fn workspace(&self, columns: usize, rows: usize) -> Workspace {
        self.0.workspace(columns, rows)
    }

    /// `planes` are those of the points that `workspace` has selected.
    pub fn predict(
        &self,
        workspace: &mut Workspace,
        planes: &[u32],
        facts: &[f32; FACTS],
        prediction: &mut Prediction,
    ) {
        let [pass, odds, win_size, loss_size, ..] = self.0.forward(workspace, planes, facts).0;
        let Prediction { policy, zone, .. } = prediction;
        policy.clear();
        policy
            .extend(workspace.points.iter().map(|point| point.0[0]).chain([pass]).map(|it| 2.0 * BITS * it));
        zone.clear();
        zone.extend(workspace.points.iter().map(|point| 2.0 * BITS * point.0[1]));
        prediction.odds = 2.0 * BITS * odds;
        (prediction.win_size, prediction.loss_size) = (4.0 * win_size + 4.0, 4.0 * loss_size + 4.0);
    }
}

//! A residual network over a board, as `tools/train/network.py` defines it. Its depth and width come from the file.

use std::io;

use crate::{Activations, Convolution, Dense, Floats, GROUP, Linear, Simd, Tensors, dispatch};

/// A point's input has a bit for each plane.
pub const PLANES: usize = u32::BITS as usize;
/// The inputs that are about the whole board.
pub const FACTS: usize = 16;

const CEILING: f32 = 6.0;
const HEAD_CHANNELS: usize = 2 * GROUP;
const HIDDEN: usize = 64;

struct Block {
    first: Convolution,
    second: Convolution,
    /// Adds a bias to every point, from what it pools of the inner activations.
    pooled: Option<Dense>,
}

pub struct ResNet {
    stem: Convolution,
    facts: Dense,
    blocks: Vec<Block>,
    head: Convolution,
    points: Linear<HEAD_CHANNELS, 8>,
    hidden: Dense,
    board: Dense,
}

/// The activations for one size of board, kept from one evaluation to the next.
#[derive(Clone)]
pub struct Workspace {
    planes: Activations,
    active: Activations,
    trunk: Vec<Floats<GROUP>>,
    inner: Vec<Floats<GROUP>>,
    /// The outputs of the last evaluation, for each of its points.
    pub points: Vec<Floats<8>>,
}

impl Workspace {
    /// Limits evaluations to the points with these indices. To the network, all others are then off the board.
    pub fn select(&mut self, points: &[usize]) {
        self.planes.select(points);
        self.active.select(points);
    }
}

impl ResNet {
    /// It has `point_outputs` for each point, and `board_outputs` for the whole board.
    pub fn load(tensors: &Tensors, point_outputs: usize, board_outputs: usize) -> io::Result<Self> {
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
            points: Linear::load(tensors, "points", point_outputs)?,
            hidden: Dense::load(tensors, "hidden", 2 * HEAD_CHANNELS + FACTS, HIDDEN)?,
            board: Dense::load(tensors, "board", HIDDEN, board_outputs)?,
            stem,
        })
    }

    pub fn workspace(&self, columns: usize, rows: usize) -> Workspace {
        Workspace {
            planes: Activations::for_bits(columns, rows),
            active: Activations::new(columns, rows, self.stem.outputs(), CEILING),
            trunk: Vec::new(),
            inner: Vec::new(),
            points: Vec::new(),
        }
    }

    /// Returns the outputs for the whole board, given the `planes` of each selected point.
    pub fn forward(&self, workspace: &mut Workspace, planes: &[u32], facts: &[f32; FACTS]) -> Floats<GROUP> {
        workspace.planes.set_bits(planes);
        dispatch!(|simd| {
            self.trunk(simd, workspace, planes.len(), facts);
            let Workspace { active, inner: head, points, .. } = workspace;
            head.clear();
            head.resize(planes.len() * HEAD_CHANNELS / GROUP, Floats::ZERO);
            self.head.add_to(head, active);
            self.outputs(simd, head, facts, points)
        })
    }

    /// Leaves its result in `workspace.active`.
    #[inline(always)]
    fn trunk(&self, simd: impl Simd, workspace: &mut Workspace, points: usize, facts: &[f32]) {
        let Workspace { planes, active, trunk, inner, .. } = workspace;
        let bias = self.facts.forward(simd, facts);
        trunk.clear();
        trunk.extend(bias.iter().cycle().take(points * bias.len()));
        self.stem.add_to(trunk, planes);
        inner.resize(trunk.len(), Floats::ZERO);
        for block in &self.blocks {
            active.set(trunk);
            inner.fill(Floats::ZERO);
            block.first.add_to(inner, active);
            active.set(inner);
            block.second.add_to(trunk, active);
            if let Some(pooled) = &block.pooled {
                let bias = pooled.forward(simd, &active.pool());
                for point in trunk.chunks_exact_mut(bias.len()) {
                    for (sum, bias) in point.iter_mut().zip(&bias) {
                        sum.add_scaled(simd, bias, 0.25);
                    }
                }
            }
        }
        active.set(trunk);
    }

    #[inline(always)]
    fn outputs(
        &self,
        simd: impl Simd,
        head: &[Floats<GROUP>],
        facts: &[f32],
        points: &mut Vec<Floats<8>>,
    ) -> Floats<GROUP> {
        let (mut sums, mut most, mut point) = (Floats::<HEAD_CHANNELS>::ZERO, Floats::ZERO, Floats::ZERO);
        points.clear();
        for [low, high] in head.as_chunks().0 {
            point.0[..GROUP].copy_from_slice(&low.0);
            point.0[GROUP..].copy_from_slice(&high.0);
            let active = point.clipped_relu(simd, CEILING);
            sums.add(simd, &active);
            most.keep_greater(simd, &active);
            points.push(self.points.forward::<4>(simd, &active));
        }
        let pooled = [&sums.scaled(simd, 1.0 / points.len() as f32).0[..], &most.0, facts].concat();
        let mut hidden = Vec::with_capacity(HIDDEN);
        for group in self.hidden.forward(simd, &pooled) {
            hidden.extend(group.clipped_relu(simd, CEILING).0);
        }
        self.board.forward(simd, &hidden)[0]
    }
}

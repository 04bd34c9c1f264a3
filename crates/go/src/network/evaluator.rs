//! The network with a cache, which every thread and every search of a solver shares.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard};

use ews_grid::{Grid, Transform};
use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::Xxh3Default;

use super::{Evaluation, Inputs, Network, View};

#[derive(Default)]
pub struct Evaluator {
    /// The built-in one if none is given. It is then not read until it is needed, so a small solve never waits for it.
    network: Option<Network>,
    seed: u64,
    most_bytes: usize,
    cache: Mutex<Cache>,
}

/// Two generations. When the young one is full it replaces the old one, so what is still in use survives.
#[derive(Default)]
struct Cache {
    young: Generation,
    old: Generation,
}

/// A collision of two keys would only give a poor estimate.
#[derive(Default)]
struct Generation {
    evaluations: FxHashMap<u64, Arc<Evaluation>>,
    bytes: usize,
}

/// What the map and the allocator add to an evaluation.
const OVERHEAD: usize = 100;

impl Evaluator {
    /// `seed` picks the symmetry under which the network sees each position.
    pub fn new(network: Option<Network>, seed: u64, most_bytes: usize) -> Self {
        Self { network, seed, most_bytes, cache: Mutex::default() }
    }

    pub fn evaluate(&self, view: &View) -> Arc<Evaluation> {
        let mut hasher = Xxh3Default::new();
        (self.seed, view).hash(&mut hasher);
        let key = hasher.finish();
        let cache = self.lock();
        if let Some(evaluation) = cache.young.evaluations.get(&key) {
            return Arc::clone(evaluation);
        }
        let aged = cache.old.evaluations.get(&key).cloned();
        drop(cache);
        let evaluation = aged.unwrap_or_else(|| {
            let transforms = Transform::all(view.size);
            Arc::new(self.evaluate_under(view, transforms[(key >> 32) as usize % transforms.len()]))
        });
        self.store(key, &evaluation);
        evaluation
    }

    /// Shows the network the image of the position, and maps its answer back. Nothing is cached.
    pub fn evaluate_under(&self, view: &View, transform: Transform) -> Evaluation {
        let inputs = Inputs::of(&Grid::new(view.size), view);
        let images: Vec<usize> =
            view.size.points().map(|point| transform.apply(view.size, point).index()).collect();
        let mut image = inputs.clone();
        for (point, &to) in images.iter().enumerate() {
            image.points[to] = inputs.points[point];
        }
        let seen = self.network.as_ref().unwrap_or_else(|| Network::built_in()).evaluate(&image);
        Evaluation {
            policy: images.iter().chain([&images.len()]).map(|&image| seen.policy[image]).collect(),
            ownership: images.iter().map(|&image| seen.ownership[image]).collect(),
            ..seen
        }
    }

    pub fn bytes(&self) -> usize {
        let cache = self.lock();
        cache.young.bytes + cache.old.bytes
    }

    fn store(&self, key: u64, evaluation: &Arc<Evaluation>) {
        let (mut cache, bytes) = (self.lock(), evaluation.bytes() + OVERHEAD);
        let is_full = 2 * (cache.young.bytes + bytes) > self.most_bytes;
        let expired = is_full.then(|| {
            let young = std::mem::take(&mut cache.young);
            std::mem::replace(&mut cache.old, young)
        });
        cache.young.evaluations.insert(key, Arc::clone(evaluation));
        cache.young.bytes += bytes;
        // Freeing a generation takes a while, and the other threads need not wait for that.
        drop((cache, expired));
    }

    fn lock(&self) -> MutexGuard<'_, Cache> {
        self.cache.lock().expect("no thread panicked")
    }
}

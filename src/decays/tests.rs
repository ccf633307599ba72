//! Limits and symmetries that whole tables must obey.

use crate::model::{HiggsMasses, Model, Quartics, StandardModel, TwoDoublets, YukawaType};

/// A type II model near alignment, with H, A and H± around `heavy`.
pub fn two_doublets(tan_beta: f64, heavy: f64) -> Model {
    let doublets = TwoDoublets {
        tan_beta,
        alpha: tan_beta.atan() - 1.5,
        masses: HiggsMasses { light: 125.0, heavy, pseudoscalar: heavy, charged: heavy + 10.0 },
        quartics: Quartics([0.14, 0.3, 0.07, -0.2, 0.0, 0.0, 0.0]),
        yukawa_type: YukawaType::Two,
    };
    Model::with_two_doublets(StandardModel::example(), doublets, None)
}

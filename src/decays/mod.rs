//! Partial widths, as pure functions of a model. Each is written once, for every boson.

mod electroweak;
mod heavy_three_body;
mod higgs_pair_loop;
mod squark_qcd;
mod two_loop;
mod yukawa;

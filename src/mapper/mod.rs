//! The only place that knows both the conventions of SLHA and the model.

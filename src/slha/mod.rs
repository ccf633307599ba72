//! SLHA text to data and back. No physics.

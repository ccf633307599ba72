//! HDECAY's input card in, and its br.* tables out.

//! Horton's infiltration capacity, `f = fmin + (fmax − fmin)·e^(−k·t)` (FHWA/RD-83/044, chapter III).
//!
//! `t` is the time for which rain has fallen, so capacity neither falls nor recovers in a dry spell.

/// The default takes in nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Horton {
    /// ft/s
    pub initial_rate: f64,
    /// ft/s
    pub final_rate: f64,
    /// 1/s
    pub decay: f64,
    /// The depth (ft) after which infiltration stops.
    pub limit: f64,
}

impl Horton {
    /// Capacity (ft/s) after `wet_s` seconds of rain.
    pub fn capacity(&self, wet_s: f64) -> f64 {
        self.final_rate + (self.initial_rate - self.final_rate) * libm::exp(-self.decay * wet_s)
    }

    /// Mean capacity (ft/s) over the next `length_s` seconds of rain.
    pub fn mean_capacity(&self, wet_s: f64, length_s: f64) -> f64 {
        let decayed = self.decay * length_s;
        let share = if decayed > 0.0 { -libm::expm1(-decayed) / decayed } else { 1.0 };
        self.final_rate + (self.capacity(wet_s) - self.final_rate) * share
    }
}

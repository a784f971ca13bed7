//! Holds each of the original's designs fixed, and finds its headwater under corrected hydraulics.

use super::code::BEVEL_LOSS;
use super::design::Trial;
use super::method::Method;
use super::problem::Case;
use super::results::{Design, Inlet, InletKind, Page};
use crate::audit::{Bound, Finding};
use crate::hydraulics::culvert::TESTED_HEADWATER_RATIOS;

/// A change in headwater depth below this share is given no cause.
const NEGLIGIBLE: f64 = 0.002;

/// A design that is sized to the allowable headwater can land this far (ft) above it.
pub const ROUNDING: f64 = 0.011;

/// The section that sets the headwater.
#[derive(Clone, Copy, PartialEq)]
enum Control {
    Inlet,
    TaperedFace,
    Barrel,
}

pub fn findings(problem: usize, case: &Case, page: &Page) -> Vec<Finding> {
    let finding = |(inlet, design): (&Inlet, &Design)| {
        let invert = design.inlet_invert();
        let limit = case.site.allowable_headwater - invert;
        let original = design.headwater() - invert;
        let original = if original < limit + ROUNDING { original.min(limit) } else { original };
        let (control, headwater) = retest(case, page, inlet, design);
        let corrected = headwater - invert;
        let changed = (corrected - original).abs() > NEGLIGIBLE * original.abs();
        Finding {
            problem,
            element: format!(
                "page {} {} {}",
                page.page,
                inlet.kind.name(),
                design.objective.name()
            ),
            quantity: "headwater",
            unit: "ft",
            method: "corrected",
            original,
            corrected,
            limit,
            bound: Bound::AtMost,
            cause: changed.then(|| cause(page, inlet, design, control, corrected).to_owned()),
        }
    };
    page.designs().map(finding).collect()
}

/// The highest of the headwater elevations that a design's sections need at its own flow.
fn retest(case: &Case, page: &Page, inlet: &Inlet, design: &Design) -> (Control, f64) {
    let edge = match case.code.conventional {
        Some(edge) if inlet.kind == InletKind::Conventional => edge,
        _ => case.code.bevel,
    };
    let trial = Trial::new(&case.site, page.size, Method::CORRECTED).behind(&edge);
    let (invert, flow) = (design.inlet_invert(), design.flow);
    let (at_inlet, at_face, loss) = match &design.taper {
        None => (invert + trial.head(&edge.fit, flow, design.slope), None, edge.entrance_loss),
        Some(taper) => {
            let face = || trial.taper_point(taper, design.face_invert, flow).face_headwater;
            (invert + trial.throat_head(flow), (taper.face_width > 0.0).then(face), BEVEL_LOSS)
        }
    };
    let at_barrel = trial.as_sized(invert, design.barrel_length()).capacity_headwater(flow, loss);
    let others = [(Control::Barrel, at_barrel)]
        .into_iter()
        .chain(at_face.map(|face| (Control::TaperedFace, face)));
    others.fold(
        (Control::Inlet, at_inlet),
        |highest, next| if next.1 > highest.1 { next } else { highest },
    )
}

fn cause(
    page: &Page,
    inlet: &Inlet,
    design: &Design,
    control: Control,
    depth: f64,
) -> &'static str {
    let outlet = inlet
        .outlet_control
        .as_ref()
        .or_else(|| page.inlet(InletKind::Bevel)?.outlet_control.as_ref());
    let from_backwater = outlet.is_some_and(|outlet| {
        outlet.at_design_flow.from_stepped_backwater && outlet.at_design_flow.flow == design.flow
    });
    let is_tested = |depth: f64| TESTED_HEADWATER_RATIOS.contains(&(depth / page.size.depth));
    let inlet_governed = design.inlet_headwater >= design.outlet_headwater;
    match control {
        Control::Barrel if from_backwater => {
            "the original added its backwater depth to the outlet invert, not the inlet's"
        }
        Control::Barrel if design.fall > 0.0 && design.taper.is_none() => {
            "outlet control, by a profile in the barrel that the fall lengthens and flattens"
        }
        Control::Barrel => "outlet control, by a profile in place of the full-flow estimate",
        Control::TaperedFace => "the tapered face controls, not the throat",
        Control::Inlet if !inlet_governed => {
            "a profile gives less than the full-flow estimate, so the inlet controls"
        }
        Control::Inlet
            if !is_tested(depth) || !is_tested(design.inlet_headwater - design.inlet_invert()) =>
        {
            "the inlet polynomial is outside its tested range, where HDS-5 differs"
        }
        Control::Inlet if design.taper.is_none() => {
            "the fall flattens the barrel, and the inlet was sized on the stream's slope"
        }
        Control::Inlet => "the throat was sized by another curve than the one that rates it",
    }
}

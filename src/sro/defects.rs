//! Finds where a defect of the original bears on a run, so that each is named once.

use super::cards::{quality, watershed};
use super::inlets::{self, Inlet};
use super::model::{ChannelKind, Model, Outlet};
use super::results;
use super::settings::Settings;
use super::solver::{self, Incident, Outcome};
use crate::capture::Cautions;
use crate::cards::{Diagnostic, Diagnostics, Severity};
use crate::hydraulics::clock::Scheme;
use crate::hydraulics::conduit::GREATEST_FLOW_ANGLE;
use crate::hydraulics::units::Quantity::{Flow, Length};
use crate::storm;

const CURE: &str = "this is a defect of the original, kept so that its printout is reproduced; --hydraulics corrected mends it";
/// Less water (ft³) than this is not worth a warning.
const NOTICEABLE_VOLUME: f64 = 0.05;
/// Stations are whole feet, so a punched width this close (ft) to the length is the same.
const SAME_WIDTH: f64 = 0.5;

/// A defect at work in a run.
pub struct Defect {
    pub node: usize,
    /// A short phrase for the audit, if the defect changes the flow downstream.
    pub cause: Option<String>,
    /// The water (ft³) that it takes out of the balance.
    lost: f64,
    warning: Diagnostic,
}

/// Says everything that a finished run calls for.
pub fn warn(model: &Model, settings: &Settings, outcome: &Outcome, diagnostics: &mut Diagnostics) {
    let mut explained = 0.0;
    for defect in find(model, settings, outcome) {
        explained += defect.lost;
        diagnostics.push(defect.warning);
    }
    results::continuity(model, settings, outcome).warn_of_error(explained, diagnostics);
    storm::warn_of_sampling(solver::clock(model, settings), &model.rain, diagnostics);
    warn_of_design(model, settings, outcome, diagnostics);
}

/// What is doubtful under either hydraulics.
pub fn warn_of_design(
    model: &Model,
    settings: &Settings,
    outcome: &Outcome,
    diagnostics: &mut Diagnostics,
) {
    let network = &model.network;
    let mut cautions = Cautions::new(model.units, Severity::Warning);
    for (feeder, node) in network.feeders.iter().zip(network.on_grade.clone()) {
        let (Ok(inlet), tally) = (Inlet::new(model, settings, *feeder), &outcome.tallies[node])
        else {
            continue;
        };
        let peak =
            (tally.peak_inflow, outcome.tallies[*feeder].peak_depth(model.channels.get(*feeder)));
        cautions.check(&inlet.capture, peak, || network.nodes[node].describe(), diagnostics);
    }
    for ((channel, tally), node) in model.channels.iter().zip(&outcome.tallies).zip(0..) {
        let message = match &channel.overbank {
            Some(overbank) if tally.peak.overbank_depth > overbank.full_depth => {
                "rises above the full depth of its overbank, whose sides are taken to go on upward"
                    .to_owned()
            }
            None if tally.peak_surcharge > 0.0 && settings.scheme == Scheme::Conservative => {
                format!(
                    "is too small for its inflow, and holds back up to {:.1} ft3",
                    tally.peak_surcharge
                )
            }
            _ => continue,
        };
        let severity = if channel.overbank.is_some() { Severity::Warning } else { Severity::Note };
        let message = format!("{} {message}", network.nodes[node].describe());
        diagnostics
            .push(Diagnostic::new(severity, "over-capacity", message).at(network.location(node)));
    }
    if let Some(punched) = model.quality.filter(|quality| quality.half_removal_hours == 0.0)
        && model.basins.iter().any(|basin| basin.retains(settings))
    {
        let warning = Diagnostic::warning(
            "instant-settling",
            "with no detention time given, a basin settles all its solids at once",
        );
        diagnostics.push(
            warning
                .at(punched.card.at(quality::HALF_REMOVAL))
                .help("punch the hours in which half of them settle"),
        );
    }
}

/// There are none under corrected hydraulics.
pub fn find(model: &Model, settings: &Settings, outcome: &Outcome) -> Vec<Defect> {
    let mut search = Search { model, settings, outcome, found: Vec::new() };
    if settings.scheme == Scheme::Listed {
        search.widths();
        search.full_sections();
        search.basins();
        search.inlets();
        search.incidents();
    }
    search.found
}

struct Search<'a> {
    model: &'a Model,
    settings: &'a Settings,
    outcome: &'a Outcome,
    found: Vec<Defect>,
}

impl Search<'_> {
    /// `what` and `cause` follow the node's name.
    fn add(
        &mut self,
        node: usize,
        code: &'static str,
        what: String,
        cause: Option<&str>,
        lost: f64,
    ) {
        let (network, name) = (&self.model.network, self.model.network.nodes[node].describe());
        let warning = Diagnostic::warning(code, format!("{name} {what}"))
            .at(network.location(node))
            .help(CURE);
        self.found.push(Defect {
            node,
            cause: cause.map(|cause| format!("{name} {cause}")),
            lost,
            warning,
        });
    }

    fn widths(&mut self) {
        let model = self.model;
        for (number, shed) in model.watersheds.iter().enumerate() {
            let (used, node) = (model.width(number, self.settings), model.network.outlets[number]);
            if shed.width > 0.0 && (shed.width - used).abs() > SAME_WIDTH {
                let [punched, used] =
                    [shed.width, used].map(|width| model.units.express(Length, width));
                let (unit, name) =
                    (model.units.symbol(Length), model.network.nodes[node].describe());
                let message = format!(
                    "watershed {} is run with a width of {used:.1} {unit}, the length of {name}, not the {punched:.1} punched",
                    shed.number
                );
                let warning = Diagnostic::warning("width-replaced", message)
                    .at(shed.card.at(watershed::WIDTH))
                    .help(CURE);
                self.found.push(Defect {
                    node,
                    cause: Some(format!("watershed {}'s width was replaced", shed.number)),
                    lost: 0.0,
                    warning,
                });
            }
        }
    }

    fn full_sections(&mut self) {
        let (model, units) = (self.model, self.model.units);
        for (node, (channel, tally)) in model.channels.iter().zip(&self.outcome.tallies).enumerate()
        {
            let (angle, is_pipe) =
                (channel.full_level(self.settings), channel.kind == ChannelKind::Pipe);
            let [passed, design] = [channel.conduit().at(angle).flow, channel.design().flow]
                .map(|flow| units.express(Flow, flow));
            let (unit, held, lost) = (units.symbol(Flow), tally.peak_surcharge, tally.lost());
            if is_pipe && held > 0.0 && passed < design {
                let what = format!(
                    "is throttled to {passed:.3} {unit}, {:.0} % of its full flow, because its diameter is used as its limiting angle; it holds back up to {held:.1} ft3",
                    100.0 * passed / design
                );
                self.add(node, "pipe-throttled", what, Some("was throttled"), lost);
            } else if is_pipe
                && angle > GREATEST_FLOW_ANGLE
                && tally.peak_level > GREATEST_FLOW_ANGLE
            {
                let what = "fills past the depth of its greatest flow, because its diameter is used as its limiting angle";
                self.add(node, "pipe-overfilled", what.to_owned(), Some("was overfilled"), lost);
            } else if held > 0.0 && lost.abs() > NOTICEABLE_VOLUME {
                let verb = if lost > 0.0 { "loses" } else { "creates" };
                let what = format!(
                    "runs full and holds up to {held:.1} ft3 of surcharge or overbank water; it {verb} {:.1} ft3 on the way",
                    lost.abs()
                );
                self.add(node, "surcharge", what, None, lost);
            }
        }
    }

    fn basins(&mut self) {
        let model = self.model;
        for (basin, node) in
            model.basins.iter().zip(model.channels.len()..).filter(|_| model.quality.is_some())
        {
            let what = match basin.outlet {
                Outlet::Weir { .. } => {
                    "settles nearly all its solids, because its detention time is not converted to hours and its pool is forgotten"
                }
                Outlet::Channel => {
                    "settles no solids, because only a basin with a weir is tested for settling"
                }
            };
            self.add(node, "basin-settling", what.to_owned(), None, 0.0);
        }
    }

    fn inlets(&mut self) {
        let (model, network, tallies) = (self.model, &self.model.network, &self.outcome.tallies);
        for (node, sump) in network
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.shares_sump)
            .filter_map(|(number, node)| Some((number, node.downstream?)))
        {
            let lost = tallies[node].outflow;
            let what = format!(
                "drains to {}, which takes water from only one element, so {lost:.1} ft3 are lost",
                network.nodes[sump].describe()
            );
            if lost > NOTICEABLE_VOLUME {
                self.add(node, "water-lost", what, None, lost);
            }
        }
        for (feeder, node) in network.feeders.iter().zip(network.on_grade.clone()) {
            let (design, site, _) = inlets::placed(model, *feeder);
            let (tally, above) = (&tallies[node], &tallies[*feeder]);
            let flooded = above.peak_surcharge > 0.0
                && model.channels.get(*feeder).is_some_and(|channel| channel.overbank.is_some());
            let misses_water = flooded
                || inlets::is_closed(model, *feeder)
                || tally.inflow > above.outflow + NOTICEABLE_VOLUME;
            let lost = tally.lost();
            if misses_water && lost.abs() > NOTICEABLE_VOLUME {
                let (feeder, verb) = (
                    network.nodes[*feeder].describe(),
                    if lost > 0.0 { "lost" } else { "created" },
                );
                let what = format!(
                    "sees only the depth in {feeder}, as in an open channel with no overbank, so {:.1} ft3 are {verb}",
                    lost.abs()
                );
                self.add(node, "water-lost", what, Some("missed some of its inflow"), lost);
            }
            if tally.inflow > NOTICEABLE_VOLUME && design.misreads_curve(&site) {
                let what = "is rated by the built-in curve of another grade and cross slope, because the table is read in the wrong order";
                self.add(
                    node,
                    "wrong-curve",
                    what.to_owned(),
                    Some("had the wrong built-in curve"),
                    0.0,
                );
            }
        }
    }

    fn incidents(&mut self) {
        for event in self.outcome.log.firsts.values() {
            let when = format!("at minute {:.1}", event.time_s / 60.0);
            match event.incident {
                Incident::Overland(unsettled) => {
                    let (node, shed) = (
                        self.model.network.outlets[unsettled.watershed],
                        &self.model.watersheds[unsettled.watershed],
                    );
                    let message = format!(
                        "the overland flow of watershed {} fails to converge, first {when}",
                        shed.number
                    );
                    let warning = Diagnostic::warning("no-convergence", message)
                        .at(shed.card.at(watershed::NUMBER));
                    self.found.push(Defect {
                        node,
                        cause: None,
                        lost: 0.0,
                        warning: warning
                            .help("shorten the time step, or run with --hydraulics corrected"),
                    });
                }
                Incident::Reach { node, .. } | Incident::Overbank { node, .. } => {
                    self.add(
                        node,
                        "no-convergence",
                        format!("runs dry or fails to converge at this time step, first {when}"),
                        None,
                        0.0,
                    );
                }
                Incident::StaleOverbank { node } => {
                    self.add(node, "stale-overbank", format!("floods again {when}, from the depth at which its overbank was last left"), None, 0.0);
                }
                Incident::BasinOverdrawn { node } => {
                    let what = format!(
                        "releases more in one step than stands above its outlet, first {when}, so its outflow oscillates"
                    );
                    self.add(node, "basin-oscillates", what, Some("oscillated"), 0.0);
                }
                Incident::OverbankFull { .. } => {}
            }
        }
    }
}

//! Card group 7: the watersheds, of which those on one side must not overlap.

use super::stations::Ruler;
use crate::cards::{Diagnostic, Reader, Record, Stop};
use crate::hydraulics::units::Quantity;
use crate::inlet::cards::{subarea, watershed};
use crate::inlet::model::{Stationing, Watershed};
use crate::{limits, storm};

pub fn read_all(
    reader: &mut Reader<'_>,
    ruler: &Ruler,
    gages: usize,
    soils: usize,
) -> Result<Vec<Watershed>, Stop> {
    let mut watersheds = Vec::new();
    let mut subareas = 0;
    // The last card is blank, and an editor may have dropped it.
    while subareas == 0 || reader.peek().is_some() {
        let next = reader.peek();
        let Some(card) = reader.read_in_group(watershed::LAYOUT, watershed::NUMBER)? else {
            if let (0, Some(blank)) = (subareas, next) {
                let error = Diagnostic::error(
                    "no-watersheds",
                    "this card ends the watersheds before the first",
                );
                reader.report(
                    error
                        .at(blank.id.at(watershed::NUMBER))
                        .help("one blank card ends the sections, not two"),
                );
            }
            break;
        };
        let count = reader.positive(&card, watershed::SUBAREAS) as usize;
        if count == 0 {
            return Err(Stop);
        }
        subareas += count;
        limits::ELEMENTS
            .check(subareas as f64)
            .map_err(|limit| reader.stop(limit.at(card.at(watershed::SUBAREAS))))?;
        let area = reader.positive_in_feet(&card, watershed::AREA, Quantity::LandArea);
        let side = reader.within(&card, watershed::SIDE, 1..=2);
        let gage = reader.within(&card, watershed::GAGE, 1..=gages) - 1;
        let increments = read_frontage(reader, ruler, &card);
        let subareas = storm::read_subareas(reader, subarea::LAYOUT, count, area, soils)?;
        let (number, known_side) =
            (card.int(watershed::NUMBER), card.int(watershed::SIDE) == side as i64);
        if let (Some(increments), true) = (increments, known_side) {
            watersheds.push(Watershed {
                number,
                side,
                gage,
                increments,
                subareas,
                card: card.id(),
            });
        }
    }
    if let Some(stationing) = ruler.stationing() {
        check_overlaps(reader, &stationing, &watersheds);
    }
    Ok(watersheds)
}

fn read_frontage(
    reader: &mut Reader<'_>,
    ruler: &Ruler,
    card: &Record<'_>,
) -> Option<std::ops::Range<usize>> {
    let start = ruler.boundary(reader, card, watershed::START);
    let count = ruler.increments(reader, card, watershed::INCREMENTS);
    let (stationing, start, count) = (ruler.stationing()?, start?, count?);
    let room = stationing.increments - start;
    if count <= room {
        return Some(start..start + count);
    }
    let message = format!(
        "the watershed runs past the sump at {}",
        stationing.station(stationing.increments)
    );
    let cure = format!(
        "from its upstream station there is room for {} DX lengths",
        room / stationing.divisor
    );
    reader.report(
        Diagnostic::error("stations", message).at(card.at(watershed::INCREMENTS)).help(cure),
    );
    None
}

fn check_overlaps(reader: &mut Reader<'_>, stationing: &Stationing, watersheds: &[Watershed]) {
    let mut in_order: Vec<&Watershed> = watersheds.iter().collect();
    in_order.sort_by_key(|watershed| (watershed.side, watershed.increments.start));
    for pair in in_order.windows(2) {
        let (above, below) = (pair[0], pair[1]);
        if above.side == below.side && below.increments.start < above.increments.end {
            let message = format!(
                "watersheds {} and {} overlap on side {}: the first runs to {}",
                above.number,
                below.number,
                above.side,
                stationing.station(above.increments.end)
            );
            reader.report(
                Diagnostic::error("stations", message)
                    .at(below.card.at(watershed::START))
                    .at(above.card.at(watershed::INCREMENTS))
                    .help("move or shorten one, or join them as subareas of one watershed"),
            );
        }
    }
}

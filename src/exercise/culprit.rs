//! Traces an answer and the solution at one place, and finds the first value that differs.

use crate::lesson::Setup;
use crate::render::{Detail, Easel, Where};
use crate::shader::{Number, Role, Site, Stage, Trace};

/// `setups` are the answer's and the solution's, and `pixels` are where their pictures differ.
pub fn find(
    easel: &Easel,
    setups: [&Setup; 2],
    size: [u32; 2],
    pixels: &[[u32; 2]],
) -> Option<(String, Where)> {
    let (answer, renderer) = (&setups[0].look, &easel.renderer);
    let model = &easel.model(&setups[0].model, answer).ok()?;
    let techniques =
        answer.catalog().library.techniques.iter().filter(|t| t.is_users && answer.uses(t));
    for technique in techniques {
        for (unit, &pixel) in technique
            .units_in_order()
            .flat_map(|unit| pixels.iter().map(move |pixel| (unit, pixel)))
        {
            let triangle = |setup: &Setup| {
                renderer.triangle_at(model, &setup.look, size, pixel, Some(&technique.name)).ok()?
            };
            let places: Vec<Where> = match unit.stage {
                Stage::Fragment => vec![Where::Pixel(pixel)],
                _ => setups.into_iter().filter_map(triangle).map(Where::Triangle).collect(),
            };
            let found = places.into_iter().find_map(|place| {
                let trace = |setup: &Setup| {
                    renderer
                        .trace(model, &setup.look, size, &unit.file, place, Detail::EveryStep)
                        .ok()?
                };
                first_difference(&trace(setups[0])?, &trace(setups[1])?, place)
            });
            if found.is_some() {
                return found;
            }
        }
    }
    None
}

fn first_difference(own: &Trace, wanted: &Trace, place: Where) -> Option<(String, Where)> {
    let is_close = |a: &[f64; 4], b: &[f64; 4]| {
        a.iter()
            .zip(b)
            .all(|(a, b)| (a - b).abs() <= 1e-5 + 1e-3 * b.abs() || a.to_bits() == b.to_bits())
    };
    let difference = |(index, site): (usize, &Site)| {
        let (ours, theirs) = (twins(own, site), twins(wanted, site));
        // Lines that set one name are matched one by one if both have as many, and else all together.
        let nth =
            ours.iter().position(|&twin| twin == index).filter(|_| ours.len() == theirs.len());
        let values = |trace: &Trace, sites: &[usize]| {
            let sites = nth.map_or(sites, |nth| &sites[nth..=nth]);
            let steps =
                trace.steps.iter().enumerate().filter(|(_, step)| sites.contains(&step.site));
            steps.map(|(at, step)| (at, step.value)).collect::<Vec<_>>()
        };
        let (ours, theirs) = (values(own, &ours), values(wanted, &theirs));
        // What ends up right was only worked out in another order.
        if is_close(&ours.last()?.1, &theirs.last()?.1) {
            return None;
        }
        let pairs = ours.iter().zip(&theirs).filter(|_| nth.is_some());
        let ((at, found), (_, right)) =
            pairs.chain(ours.last().zip(theirs.last())).find(|(a, b)| !is_close(&a.1, &b.1))?;
        Some((*at, *found, *right, if nth.is_some() { "is" } else { "ends as" }))
    };
    // A function of one line has no name of its own to compare, and is called from anywhere.
    let is_named = |(_, site): &(usize, &Site)| {
        matches!(site.role, Role::Statement | Role::Argument) && site.name != "if" && !site.is_minor
    };
    let differences = own.sites.iter().enumerate().filter(is_named).filter_map(difference);
    let (at, found, right, is) = differences.min_by_key(|(at, ..)| *at)?;
    let site = own.site(&own.steps[at]);
    let there = match place {
        Where::Pixel([x, y]) => format!("at pixel {x},{y}"),
        Where::Triangle(index) => format!("for triangle {index}"),
    };
    let name = match site.role {
        Role::Argument => format!("a call of `{}` is wrong: its `{}`", site.function, site.name),
        _ if site.name == "return" => "the result".into(),
        _ => format!("`{}`", site.name),
    };
    let ([found, right], file, line) =
        ([found, right].map(|value| spell(value, site)), &site.file, site.lines[0]);
    Some((format!("{file}:{line}: {name} {is} {found} {there}, and should be {right}"), place))
}

/// The sites that set what `site` sets.
fn twins(trace: &Trace, site: &Site) -> Vec<usize> {
    let what = |it: &Site| (it.function.clone(), it.name.clone(), it.role, it.components);
    (0..trace.sites.len()).filter(|&index| what(&trace.sites[index]) == what(site)).collect()
}

fn spell(value: [f64; 4], site: &Site) -> String {
    let number = |&number: &f64| match site.number {
        Number::Bool => (number != 0.0).to_string(),
        _ => format!("{number:.3e}").parse().map_or(number, |short: f64| short + 0.0).to_string(),
    };
    let all = value[..site.components].iter().map(number).collect::<Vec<_>>().join(", ");
    if site.components == 1 { all } else { format!("({all})") }
}

//! What 100 changes cost, against loading the model and against a model ten times the size.

#[path = "../../testdata/generator.rs"]
mod generator;

use std::fmt::Write;
use std::time::{Duration, Instant};

use bytes::Bytes;
use cime::increment::{Action, ApplyOptions, Increment};
use cime::{Document, Model};
use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};

/// How many increments a copy of the model takes in turn. Each is about other substations, so none
/// finds its rows in the processor's cache.
const ROUNDS: usize = 40;

/// 80 new values, 10 new objects, and 10 deletions that cascade: of a substation, a line and 8 breakers.
fn hundred_changes(round: usize, substations: usize) -> Increment {
    let station = |change: usize| (change * ROUNDS + round) * (substations / (100 * ROUNDS));
    let mut text = String::from("<Change>\n<EnergyConsumer::Grid>\n@ ID p q\n");
    (0..80).for_each(|n| writeln!(text, "# _s{}_load {n}.5 -", station(n)).unwrap());
    text += "</EnergyConsumer>\n</Change>\n<Create>\n<EnergyConsumer::Grid>\n@ ID name p *EquipmentContainer\n";
    (80..90).for_each(|n| writeln!(text, "# _s{0}_new New 4 _s{0}_vl110", station(n)).unwrap());
    text += "</EnergyConsumer>\n</Create>\n<Delete>\n<Breaker::Grid>\n@ ID\n";
    (90..98).for_each(|n| writeln!(text, "# _s{}_cb", station(n)).unwrap());
    writeln!(text, "</Breaker>\n<ACLineSegment::Grid ID=_s{}_line />", station(98)).unwrap();
    writeln!(text, "<Substation::Grid ID=_s{} />\n</Delete>", station(99)).unwrap();
    Increment::new(Document::parse(text).unwrap()).unwrap()
}

/// A model that is ready for cascading deletes.
fn load(text: &Bytes) -> Model {
    let model = Model::new(Document::parse(text.clone()).unwrap()).unwrap();
    model.index_pointers();
    model
}

/// The time that `count` increments take, without that of copying the model.
fn time_applying(model: &Model, increments: &[Increment], count: u64) -> Duration {
    let (mut total, mut copy) = (Duration::ZERO, model.clone());
    for round in (0..ROUNDS).cycle().take(count as usize) {
        let start = Instant::now();
        let outcome = copy.apply(&increments[round], &ApplyOptions::new()).unwrap();
        total += start.elapsed();
        let counts =
            [Action::Changed, Action::Created, Action::Deleted, Action::Cascaded].map(|done| outcome.count(done));
        assert_eq!(counts, [80, 10, 10, 8 * 2 + 8 + 21]);
        if round + 1 == ROUNDS {
            copy = model.clone();
        }
    }
    total
}

fn increments(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("increment");
    group.sample_size(10).sampling_mode(SamplingMode::Flat).warm_up_time(Duration::from_secs(1));
    let mut applying = Vec::new();
    let mut loading = Vec::new();
    for scale in [1, 10] {
        let substations = scale * generator::REAL_GRID_SUBSTATIONS;
        let text = Bytes::from(generator::grid(substations, 1).unwrap());
        let model = load(&text);
        let increments: Vec<_> = (0..ROUNDS).map(|round| hundred_changes(round, substations)).collect();
        if scale == 1 {
            group.bench_function("load", |bencher| {
                bencher.iter_custom(|count| {
                    let times = (0..count).map(|_| {
                        let (start, loaded) = (Instant::now(), load(&text));
                        (start.elapsed(), assert_eq!(loaded.len(), model.len())).0
                    });
                    noted(times.sum(), count, &mut loading)
                });
            });
        }
        let mut samples = Vec::new();
        group.bench_function(format!("100 changes, {scale} times RealGrid"), |bencher| {
            bencher.iter_custom(|count| noted(time_applying(&model, &increments, count), count, &mut samples));
        });
        applying.push(median(samples));
    }
    if let (Some(load), [Some(usual), Some(tenfold)]) = (median(loading), applying.as_slice()) {
        println!(
            "100 changes take {:.2}% of loading, and {:.2} times as long at ten times the size",
            100.0 * usual / load,
            tenfold / usual
        );
    }
}

/// Keeps the seconds that one run took, for the ratios.
fn noted(total: Duration, count: u64, samples: &mut Vec<f64>) -> Duration {
    samples.push(total.as_secs_f64() / count as f64);
    total
}

/// The median of the samples that follow the warm-up.
fn median(mut samples: Vec<f64>) -> Option<f64> {
    let mut measured = samples.split_off(samples.len().checked_sub(10)?);
    measured.sort_by(f64::total_cmp);
    Some(measured[5])
}

criterion_group!(benches, increments);
criterion_main!(benches);

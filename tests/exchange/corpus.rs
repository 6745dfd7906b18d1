use cime::merge::MergeOptions;

use super::*;

fn corpus(path: &str) -> PathBuf {
    Path::new(&std::env::var_os("CIME_CORPUS").expect("CIME_CORPUS names the corpus")).join(path)
}

fn documents(path: &str) -> Vec<Document> {
    let inputs = cime::files::Input::find(corpus(path), &cime::Limits::default()).unwrap();
    inputs.iter().map(|input| input.read(&ReadOptions::new()).unwrap()).collect()
}

#[test]
#[ignore = "needs CIME_CORPUS"]
fn microgrid_merges_with_no_conflict_and_no_substation_dangles() {
    for version in ["xml/microgrid-2.4", "xml/microgrid-3.0"] {
        let parts = documents(version);
        let whole = reread(MergeOptions::new().merge(parts.clone()).unwrap().document());
        assert_eq!(whole.document().tables().map(|table| table.len()).sum::<usize>(), whole.len());
        assert!(whole.document().table("Equipment").is_none());
        let (before, substations) = (dangling(&whole), whole.objects().filter(|object| object.class() == "Substation"));
        let substations: Vec<_> = substations.map(|substation| substation.id().unwrap()).collect();
        assert!(substations.len() >= 3);
        for id in substations {
            let part = reread(MergeOptions::new().extract(parts.clone(), &[&id]).unwrap().document());
            assert!(part.get(&id).is_some() && part.len() < whole.len() && dangling(&part).is_subset(&before), "{id}");
        }
    }
}

#[test]
#[ignore = "needs CIME_CORPUS"]
fn a_snapshot_merged_with_itself_is_itself() {
    let snapshot = read(corpus("e/fujian-1140.QS"));
    let merged = MergeOptions::new().merge([snapshot.clone(), snapshot.clone()]).unwrap();
    assert!(as_e(merged.document()) == as_e(&snapshot));
}

#[test]
#[ignore = "needs CIME_CORPUS"]
fn a_later_snapshot_replaces_the_earlier_one() {
    let centre = Centre::new("model.QS");
    let mut follower = centre.open([read(corpus("e/fujian-1140.QS"))]);
    assert_eq!(
        centre.deliver(&mut follower, "next.QS", fs::read(corpus("e/fujian-1200.QS")).unwrap()),
        [Outcome::Applied]
    );
    assert!(as_e(&read(&centre.output)) == as_e(&read(corpus("e/fujian-1200.QS"))));

    let centre = Centre::new("model.QS");
    let mut follower = centre.open([read(corpus("e/fujian-1200.QS"))]);
    let earlier = fs::read(corpus("e/fujian-1140.QS")).unwrap();
    assert_eq!(centre.deliver(&mut follower, "late.QS", earlier), [Outcome::SetAside]);
}

#[test]
#[ignore = "needs CIME_CORPUS"]
fn official_differences_reach_their_profile_within_the_whole_grid() {
    let (centre, base) = (Centre::new("model.xml"), documents("xml/microgrid-2.4"));
    for number in 1..=4 {
        // Each is applied to what a new follower has read back from the state.
        let difference = fs::read(corpus(&format!("diffs/be-topology-chain/diff-{number}.xml"))).unwrap();
        assert_eq!(centre.deliver(&mut centre.open(base.clone()), "difference.xml", difference), [Outcome::Applied]);
    }
    let result = read(corpus("diffs/be-topology-chain/result.xml"));
    let parts = base.into_iter().map(|part| if part.name().unwrap().contains("BE_TP") { result.clone() } else { part });
    assert!(contents(&centre.published()) == contents(&reread(MergeOptions::new().merge(parts).unwrap().document())));
}

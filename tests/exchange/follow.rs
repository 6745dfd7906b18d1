//! The inbox, the state and the process.

use std::io::Write;
use std::process::Stdio;

use Outcome::*;

use super::*;

fn west(number: u32) -> Vec<u8> {
    fs::read(testdata(&format!("exchange/west-{number}.e"))).unwrap()
}

#[test]
fn an_early_increment_waits_and_a_repeat_is_skipped_also_after_a_restart() {
    let centre = Centre::new("model.e");
    assert_eq!(centre.deliver(&mut centre.open(grid()), "3.e", west(3)), [Waiting]);
    assert_eq!(centre.deliver(&mut centre.open(grid()), "2.e", west(2)), [Applied, Applied]);
    let padded = String::from_utf8(west(2)).unwrap().replace('\n', "\r\n// again\r\n");
    assert_eq!(centre.deliver(&mut centre.open(grid()), "again.e", padded), [Skipped]);
    assert_eq!(value(&centre.published(), "_wc2", "p").unwrap(), "15");
    assert_eq!((names_in(&centre.inbox).len(), names_in(&centre.inbox.join("done")).len()), (0, 3));
}

#[test]
fn a_file_cut_off_anywhere_is_left_until_it_is_whole() {
    let (centre, in_e) = (Centre::new("model.e"), west(2));
    let (in_xml, mut follower) = (as_xml(&read(testdata("exchange/west-2.e"))).into_bytes(), centre.open(grid()));
    for whole in [in_xml.trim_ascii_end(), in_e.trim_ascii_end()] {
        for length in 0..whole.len() {
            let outcomes = centre.deliver(&mut follower, "slow", &whole[..length]);
            assert!(
                outcomes.iter().all(|&outcome| outcome == Waiting),
                "{}",
                String::from_utf8_lossy(&whole[..length])
            );
        }
    }
    assert_eq!(centre.deliver(&mut follower, "slow", west(2)), [Applied]);
}

#[test]
fn a_file_that_stays_cut_off_is_set_aside_and_temporary_names_are_passed_over() {
    let centre = Centre::new("model.e");
    let options = FollowOptions::new().settle(Duration::ZERO).patience(Duration::ZERO);
    let mut follower = options.open(&centre.inbox, grid(), &centre.output).unwrap();
    [".hidden", "upload.part"].iter().for_each(|name| centre.send(name, west(2)));
    assert_eq!(centre.deliver(&mut follower, "cut.e", &west(2)[..200]), [SetAside]);
    assert_eq!(names_in(&centre.inbox), [".hidden", "upload.part"]);
}

#[test]
fn a_bad_file_is_set_aside_with_its_diagnostics_and_changes_nothing() {
    let centre = Centre::new("model.e");
    let mut follower = centre.open(grid());
    let (before, header) = (fs::read(&centre.output).unwrap(), "ID=urn:example:west:2 Supersedes=urn:example:west:1");
    let bad = [
        ("no model at all".into(), "not-cim-e"),
        (increment(header, "Change", &block("Breaker", "ID open|_b")), "row-width"),
        (increment(header, "Change", &block("EnergyConsumer", "ID p|_wc1 1|_nowhere 2")), "missing-object"),
        (increment(header, "Create", &block("BaseVoltage", "ID nominalVoltage|_bv220 230")), "conflict"),
    ];
    for (number, (content, code)) in bad.iter().enumerate() {
        assert_eq!(centre.deliver(&mut follower, "bad.e", content), [SetAside]);
        let name = if number == 0 { "rejected/bad.e".into() } else { format!("rejected/{}-bad.e", number + 1) };
        assert_eq!(fs::read_to_string(centre.inbox.join(&name)).unwrap(), *content);
        assert!(fs::read_to_string(centre.inbox.join(name + ".diagnostics.txt")).unwrap().contains(code));
        assert_eq!(fs::read(&centre.output).unwrap(), before);
    }
    assert_eq!(centre.deliver(&mut follower, "good.e", west(2)), [Applied]);
    assert_eq!(value(&centre.published(), "_wc1", "p").unwrap(), "85");
}

#[test]
fn values_are_held_to_the_schema_that_was_given() {
    let centre = Centre::new("model.e");
    let merging = cime::merge::MergeOptions::new().schema(cime::Schema::built_in("cgmes-3.0"));
    let options = FollowOptions::new().settle(Duration::ZERO).merging(merging);
    let mut follower = options.open(&centre.inbox, grid(), &centre.output).unwrap();
    let change = |p| increment("ID=urn:x", "Change", &block("EnergyConsumer", &format!("ID p|_wc1 {p}")));
    assert_eq!(centre.deliver(&mut follower, "a.e", change("much")), [SetAside]);
    assert_eq!(centre.deliver(&mut follower, "a.e", change("90")), [Applied]);
}

#[test]
fn what_the_output_cannot_say_is_not_stored() {
    let centre = Centre::new("model.e");
    let gbk = cime::WriteOptions::new().encoding("GBK".parse::<cime::Encoding>().unwrap());
    let options = FollowOptions::new().settle(Duration::ZERO).writing(gbk);
    let open = || options.open(&centre.inbox, [parse(&block("Bus", "ID name|_b A"))], &centre.output).unwrap();
    assert_eq!(
        centre.deliver(&mut open(), "a.e", increment("ID=urn:x", "Change", &block("Bus", "ID name|_b 🙂"))),
        [SetAside]
    );
    drop(open());
    assert_eq!(value(&centre.published(), "_b", "name").unwrap(), "A");
}

#[test]
fn a_stored_difference_cascades_no_more_than_it_did_on_arrival() {
    let centre = Centre::new("model.e");
    let removal = block("EnergyConsumer", "ID name p q *EquipmentContainer|_wc1 'Ford town' 85 20 _ford110");
    let difference = as_xml(&parse(&increment("ID=urn:x", "reverseDifferences", &removal)));
    assert_eq!(centre.deliver(&mut centre.open(grid()), "a.xml", difference), [Applied]);
    let published = contents(&centre.published());
    drop(centre.open(grid()));
    assert!(!published.contains_key("_wc1") && contents(&centre.published()) == published);
}

#[test]
fn a_start_publishes_only_what_is_not_published() {
    let centre = Centre::new("model.e");
    centre.deliver(&mut centre.open(grid()), "2.e", west(2));
    let stamp = || fs::metadata(&centre.output).unwrap().modified().unwrap();
    let (published, before) = (fs::read(&centre.output).unwrap(), stamp());
    drop(centre.open(grid()));
    assert_eq!(stamp(), before);
    fs::write(&centre.output, "stale").unwrap();
    assert_eq!(kinds(centre.open([parse(&block("Bus", "ID|_b"))]).report()), [ErrorKind::State]);
    assert_eq!(fs::read(&centre.output).unwrap(), published);
}

#[test]
fn a_state_that_is_damaged_or_of_another_version_is_refused() {
    let centre = Centre::new("model.e");
    drop(centre.open(grid()));
    let path = centre.folder.path().join("model.e.state/state.e");
    let text = fs::read_to_string(&path).unwrap();
    for changed in
        [text.replace("FollowState='1'", "FollowState='2'"), text.replace("full", "?"), text[..text.len() / 2].into()]
    {
        fs::write(&path, changed).unwrap();
        assert_eq!(
            FollowOptions::new().open(&centre.inbox, grid(), &centre.output).unwrap_err().kind(),
            ErrorKind::State
        );
    }
}

#[test]
fn a_state_that_has_lost_its_list_is_not_taken_for_a_new_one() {
    let centre = Centre::new("model.e");
    centre.deliver(&mut centre.open(grid()), "2.e", west(2));
    fs::remove_file(centre.folder.path().join("model.e.state/state.e")).unwrap();
    assert_eq!(FollowOptions::new().open(&centre.inbox, grid(), &centre.output).unwrap_err().kind(), ErrorKind::State);
    assert!(centre.published().get("_wc2").is_some());
}

#[test]
fn a_state_of_version_1_is_read() {
    let centre = Centre::new("model.e");
    let state = centre.folder.path().join("model.e.state");
    fs::create_dir(&state).unwrap();
    for name in names_in(&testdata("exchange/state-1")) {
        fs::copy(testdata("exchange/state-1").join(&name), state.join(name)).unwrap();
    }
    let mut follower = centre.open([]);
    assert_eq!(centre.deliver(&mut follower, "2.e", west(2)), [Skipped]);
    assert_eq!(centre.deliver(&mut follower, "3.e", west(3)), [Applied]);
    assert_eq!(value(&centre.published(), "_wc2", "p").unwrap(), "15");
}

#[test]
#[cfg(unix)]
fn the_command_logs_each_file_keeps_others_out_and_stops_on_sigterm() {
    let centre = Centre::new("model.xml");
    let log = centre.folder.path().join("log");
    let mut running = Running(centre.command().stderr(fs::File::create(&log).unwrap()).spawn().unwrap());
    until("the first publication", || centre.output.exists());
    let second = centre.command().arg("--once").output().unwrap();
    assert_eq!(second.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&second.stderr).contains("another `cime follow`"));

    centre.send("west-2.e", west(2));
    until("the update", || names_in(&centre.inbox).is_empty());
    assert!(centre.published().get("_wc2").is_some());
    assert!(Command::new("sh").args(["-c", "kill -TERM $0", &running.0.id().to_string()]).status().unwrap().success());
    assert_eq!(running.0.wait().unwrap().code(), Some(0));
    let log = fs::read_to_string(log).unwrap();
    assert!(log.lines().count() == 1 && log.contains("west-2.e: applied"), "{log}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_with_no_end_mark_waits_while_its_sender_has_it_open() {
    let centre = Centre::new("model.e");
    let log = centre.folder.path().join("log");
    let _running = Running(centre.command().stderr(fs::File::create(&log).unwrap()).spawn().unwrap());
    centre.send("west-2.e", west(2));
    until("the start", || names_in(&centre.inbox).is_empty());
    let mut file = fs::File::create(centre.inbox.join("north.QS")).unwrap();
    file.write_all(b"<Bus::North>\n@ id\n# 1\n</Bus>\n").unwrap();
    until("the wait", || fs::read_to_string(&log).unwrap().contains("north.QS: waiting"));
    file.write_all(b"<Load::North>\n@ id\n# 1\n</Load>\n").unwrap();
    drop(file);
    until("the update", || names_in(&centre.inbox).is_empty());
    assert!(centre.published().get("_Load.North.1").is_some());
}

#[test]
#[cfg(unix)]
fn a_full_disk_leaves_the_last_good_model_and_loses_nothing() {
    let centre = Centre::new("model.e");
    assert!(centre.command().arg("--once").status().unwrap().success());
    let (before, command) = (fs::read(&centre.output).unwrap(), centre.command());
    centre.send("west-2.e", west(2));
    // No file may grow past one block, or past none.
    for blocks in ["1", "0"] {
        let mut limited = Command::new("sh");
        limited.args(["-c", r#"trap "" XFSZ; ulimit -f "$0"; exec "$@" --once"#, blocks]);
        let ended =
            limited.arg(command.get_program()).args(command.get_args()).stderr(Stdio::piped()).output().unwrap();
        assert_eq!(ended.status.code(), Some(2), "{}", String::from_utf8_lossy(&ended.stderr));
        assert_eq!(fs::read(&centre.output).unwrap(), before);
        assert_eq!(
            (names_in(centre.folder.path()), names_in(&centre.inbox)),
            (vec!["model.e".into()], vec!["west-2.e".into()])
        );
    }
    assert!(centre.command().args(["--once", "--quiet"]).status().unwrap().success());
    assert!(centre.published().get("_wc2").is_some());
}

#[test]
fn a_state_that_cannot_be_written_holds_the_publication_back() {
    let centre = Centre::new("model.e");
    let mut follower = centre.open(grid());
    let obstacle = centre.folder.path().join("model.e.state/.cime-next");
    fs::create_dir(&obstacle).unwrap();
    centre.send("2.e", west(2));
    assert_eq!(follower.run_once(|_| {}).unwrap_err().kind(), ErrorKind::Io);
    assert!(centre.published().get("_wc2").is_none());
    fs::remove_dir(obstacle).unwrap();
    assert_eq!(centre.deliver(&mut follower, "3.e", west(3)), [Applied, Applied]);
}

fn logged(centre: &Centre, follower: &mut Follower<'_>, content: impl AsRef<[u8]>) -> String {
    centre.send("a.e", content);
    let mut log = String::new();
    follower.run_once(|event| log += &event.to_string()).unwrap();
    log
}

#[test]
fn a_repeat_after_other_updates_says_how_to_make_the_change_again() {
    let centre = Centre::new("model.e");
    let mut follower = centre.open(grid());
    let change =
        |id, p| increment(&format!("ID=urn:{id}"), "Change", &block("EnergyConsumer", &format!("ID p|_wc1 {p}")));
    let mut log = |id, p| logged(&centre, &mut follower, change(id, p));
    assert!(log("a", 95).contains("applied") && log("a", 95).ends_with("it is a repeat"));
    assert!(log("b", 90).contains("applied") && log("a", 95).ends_with("give it a new identifier or time"));
    assert!(log("c", 95).contains("applied"));
}

#[test]
fn the_dictionary_that_a_file_names_gives_warnings() {
    let centre = Centre::new("model.e");
    let mut follower = centre.open(grid());
    let mut log = |header, verb, table: String| logged(&centre, &mut follower, increment(header, verb, &table));
    assert!(!log("ID=urn:a", "Change", block("EnergyConsumer", "ID p|_wc1 1")).contains("warning"));
    assert!(log("ID=urn:b", "Change", block("EnergyConsumer", "ID p|_wc1 abc")).contains("`abc`"));
    let line = log("ID=urn:c Supersedes=urn:b", "Create", block("EnergyConsumr", "ID|_x"));
    assert!(line.contains("applied") && line.contains("`EnergyConsumr`"), "{line}");
}

#[test]
fn each_publication_has_an_identifier_of_its_own() {
    let centre = Centre::new("model.e");
    let mut follower = centre.open(grid());
    let identifier = || read(&centre.output).header().unwrap().get("ID").unwrap().text().unwrap().into_owned();
    let first = identifier();
    let change = in_cim(&format!("<Change>\n{}</Change>\n", block("EnergyConsumer", "ID p|_wc1 1")));
    assert_eq!(centre.deliver(&mut follower, "a.e", change), [Applied]);
    assert_ne!(identifier(), first);
}

#[test]
fn a_restart_needs_no_base_and_keeps_the_format() {
    let centre = Centre::new("model");
    let base = centre.folder.path().join("base.xml");
    fs::write(&base, as_xml(&read(testdata("grid/west.e")))).unwrap();
    let run = |base: &[&Path]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cime"));
        command.arg("follow").arg(&centre.inbox).arg("-o").arg(&centre.output).arg("--once");
        command.args(base.iter().flat_map(|path| ["--base".as_ref(), path.as_os_str()])).output().unwrap().status.code()
    };
    assert_eq!((run(&[]), run(&[&base])), (Some(2), Some(0)));
    fs::remove_file(&base).unwrap();
    centre.send("2.e", west(2));
    assert_eq!((run(&[&base]), run(&[])), (Some(0), Some(0)));
    assert!(read(&centre.output).format() == cime::Format::Xml && centre.published().get("_wc2").is_some());
}

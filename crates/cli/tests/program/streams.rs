//! Pipes and interrupts.

use std::fs;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use super::PROGRAM;

fn start(arguments: &str, input: impl Into<Stdio>) -> Child {
    Command::new(PROGRAM)
        .args(arguments.split_whitespace())
        .stdin(input)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn take(child: &mut Child, len: usize) -> String {
    let mut bytes = vec![0; len];
    child.stdout.as_mut().unwrap().read_exact(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Closes the child's output, and gives its status and what it said.
fn close(mut child: Child) -> (Option<i32>, String) {
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

fn interrupt(child: &Child) {
    rustix::process::kill_process(rustix::process::Pid::from_child(child), rustix::process::Signal::INT)
        .unwrap();
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for arguments in
        ["digits pi", "digits pi -n 5e7", "digits 1/3 -n 1e15", "digits e --engine step", "cfrac pi"]
    {
        let mut child = start(arguments, Stdio::null());
        take(&mut child, 20);
        assert_eq!(close(child), (Some(0), String::new()), "{arguments}");
    }
}

#[test]
fn digits_stream_through_convert() {
    let mut digits = start("digits pi", Stdio::null());
    let mut convert = start("convert --to 16", digits.stdout.take().unwrap());
    assert_eq!(take(&mut convert, 12), "3.243f6a8885");
    assert_eq!([close(convert), close(digits)], [(); 2].map(|()| (Some(0), String::new())));
}

#[test]
fn endless_thirds_wait_and_give_up() {
    let mut child = start("convert --to 3", Stdio::piped());
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"0.").unwrap();
    std::thread::spawn(move || std::io::copy(&mut std::io::repeat(b'3'), &mut input));
    assert_eq!(take(&mut child, 2), "0\n");
    let output = child.wait_with_output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(3)
            && said.contains("waiting on a boundary")
            && said.contains("from 0.1 to"),
        "{said}"
    );
}

#[test]
fn an_interrupt_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("pi.txt");
    fs::write(&target, "old").unwrap();
    let child = start(&format!("digits pi -o {}", target.display()), Stdio::null());
    while fs::read_dir(folder.path()).unwrap().count() < 2 {
        std::thread::sleep(Duration::from_millis(5));
    }
    interrupt(&child);
    assert_eq!(close(child).0, Some(130));
    assert_eq!(
        (fs::read_to_string(&target).unwrap().as_str(), fs::read_dir(folder.path()).unwrap().count()),
        ("old", 1)
    );
}

#[test]
fn an_interrupted_benchmark_keeps_what_it_has_measured() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("record.json");
    let mut child = start(&format!("bench run -o {}", target.display()), Stdio::null());
    take(&mut child, 1);
    interrupt(&child);
    child.wait().unwrap();
    let report = super::run(&format!("bench report {}", target.display())).ok();
    assert!(report.contains("The run was interrupted") && report.contains("### add"), "{report}");
}

use cosched_io::{guard_cell, printable, unguard_cell};

use crate::support::{load, notes, reads};

#[test]
fn only_what_could_be_a_formula_is_guarded() {
    for name in ["=1+1", "+a", "-a", "@a", "\ta", "\ra", "'=a", "''-a"] {
        assert_eq!(guard_cell(name), format!("'{name}"));
        assert_eq!(unguard_cell(&guard_cell(name)), name);
    }
    for name in ["a=1", "'a", "'", " =a", ""] {
        assert_eq!((&*guard_cell(name), unguard_cell(name)), (name, name));
    }
}

#[test]
fn the_plain_form_keeps_every_name() {
    reads(
        "task,procs,time\n#1,1,9\n# a comment, of sorts\n\" a \",1,8\n b ,1,7\n'=c,1,6",
        "",
        "#1 1=9;  a  1=8; b 1=7; =c 1=6",
    );
    notes(&reads("task,procs,time\nfft,1,9\nFFT,2,5", "", "fft 1=9; FFT 2=5"), "different tasks");
}

#[test]
fn nothing_that_is_printed_acts_on_a_terminal() {
    assert_eq!(printable("a\x1b[2J\n\u{9b}\u{202e}\u{e9}"), "a\\u{1b}[2J\\n\\u{9b}\\u{202e}\u{e9}");
    let loaded = load("task,procs,time,\x1b[2J\n\x1b[2J,1,9\n\x1b[2J,1,8", "").unwrap();
    let error = load("task,procs,time\na,1,\x1b[2J", "").unwrap_err();
    for text in [loaded.notes.concat(), loaded.files[0].to_string(), error.to_string()] {
        assert!(text.contains("\\u{1b}[2J") && !text.contains('\x1b'), "{text}");
    }
}

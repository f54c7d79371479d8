use crate::support::{TWO, notes, reads, refuses};

const PLAIN: &str = "task,procs,time\nfft,1,90\nfft,2,48\nlu,1,30\nlu,2,18\n";

#[test]
fn delimiters_and_line_endings_are_found() {
    for delimiter in [",", ";", "\t", "|", " ", "   ", ", ", " | ", ",\t"] {
        for ending in ["\n", "\r\n", "\r", "\r\r\n"] {
            reads(PLAIN.replace(',', delimiter).replace('\n', ending), "", TWO);
        }
    }
    reads(format!("sep=;\n{}", PLAIN.replace(',', ";")), "", TWO);
    refuses(PLAIN, "delimiter=tab", "--procs-column");
}

#[test]
fn encodings_are_found_or_asked_for() {
    let text = "task,procs,time\nm\u{e9}lange,1,9\n";
    let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        for bytes in [wide(&text, u16::to_le_bytes), wide(&text, u16::to_be_bytes), text.into_bytes()] {
            reads(bytes, "", "m\u{e9}lange 1=9");
        }
    }
    notes(&reads(b"task,procs,time\nm\xe9lange,1,9", "", "m\u{e9}lange 1=9"), "Windows-1252");
    let cyrillic = b"task,procs,time\n\xf2\xe5\xf1\xf2,1,9";
    refuses(cyrillic, "", "line 2: the text is not valid UTF-8; --encoding");
    reads(cyrillic, "encoding=windows-1251", "\u{442}\u{435}\u{441}\u{442} 1=9");
    refuses(b"task,procs,time\n\xe9,1,9\n\xc3\xa9,2,5", "", "--encoding");
    refuses(b"\x1f\x8b\x08\0", "", "gzip");
}

#[test]
fn titles_comments_and_empty_rows_are_left_out() {
    let text = "Scaling, spring\n# a 5\" disk,\"open\nNodes,4\n\nApp,Nodes,Time\nfft,1,90\n,,\n#fft,2,1\nfft,2,48\n\
                App,Nodes,Time\nlu,1,30\nlu,2,18\n\nMeasured in 2024\n";
    notes(&reads(text, "", TWO), "comments: 1 (line 8)");
    reads("# made by hand\n# nodes time\n1 90\n2 48", "", "own 1=90 2=48");
}

#[test]
fn what_pandas_and_r_write_is_read() {
    reads(",task,procs,time\n0,fft,1.0,90.0\n1,fft,2.0,48.0\n2,lu,1.0,30.0\n3,lu,2.0,18.0\n4,lu,4.0,", "", TWO);
    reads(
        "  task  procs  time\n0  fft      1    90\n1  fft      2    48\n2   lu      1    30\n3   lu      2    18",
        "",
        TWO,
    );
    reads("\"\",\"task\",\"procs\",\"time\"\n\"1\",\"fft\",1e+05,9e+01\n\"2\",\"fft\",2,NA", "", "fft 100000=90");
    reads("\"task\" \"procs\" \"time\"\n\"1\" \"a b\" 1 90\n\"2\" \"a b\" 2 48", "", "a b 1=90 2=48");
    reads("\"1\" \"2\"\n\"fft\" 90 48\n\"lu\" 30 18", "", TWO);
    reads("| task | 1 | 2 |\n|:-----|--:|--:|\n| fft | 90 | 48 |\n| lu | 30 | 18 |", "", TWO);
    reads(r#"[{"task":"fft","procs":1,"time":1.234},{"time":null,"task":"fft","procs":2}]"#, "", "fft 1=1.234");
}

#[test]
fn aligned_tables_may_have_spaces_and_gaps() {
    reads(
        "Task name   Nodes   Wall time\nbig fft         1     1.5 min\nlu              2          18",
        "",
        "big fft 1=90; lu 2=18",
    );
    reads("task     1     2\nfft           48\nlu      30", "", "fft 2=48; lu 1=30");
    reads("task     1     2\ncase 2        48", "", "case 2 2=48");
    reads("task nodes time (min)\nfft 1 1.5", "", "fft 1=90");
    refuses("task 1 2\nlu 30 18\nfft 48", "", "line 3: the row has 2 values for 3 headings");
}

#[test]
fn damaged_rows_are_refused_with_their_line() {
    for (row, cause) in [
        ("\"lu,4,9\nlu,8,5", "line 6: a quote opens here and is never closed"),
        ("\"lu,4,9\n\"lu\",8,5", "line 6: a quote opens here and is not closed"),
        ("lu,4,9,5", "line 6: the row has 4 cells"),
        ("lu,4", "line 6: the row \"lu 4\" ends before the column \"time\""),
        ("lu;4;9", "line 6: the row \"lu;4;9\" ends before"),
        ("\"a\nb\",1,1\nlu,0,9", "line 8: the processor count \"0\""),
        ("lu,-4,9", "\"-4\""),
        ("lu,4,0", "must be above 0"),
        (",4,9", "no task name"),
    ] {
        refuses(format!("{PLAIN}{row}"), "", cause);
    }
    refuses("task,procs,time\n", "", "runs/own.txt: there are no tasks");
    refuses("", "", "no tasks");
}

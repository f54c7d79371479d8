use cosched_io::Source;

use crate::support::{reads, refuses};

#[test]
fn a_large_file_and_an_endless_stream_are_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((256 << 20) + 1).unwrap();
    for result in [Source::from_path(file.path()), Source::from_reader("pipe", std::io::repeat(b'a'))] {
        assert!(result.unwrap_err().to_string().ends_with("is larger than 256 MiB, which is the limit"));
    }
    let missing = Source::from_path(&file.path().with_extension("gone")).unwrap_err().to_string();
    assert!(missing.contains(".gone: cannot be read"), "{missing}");
}

#[test]
fn each_limit_is_named() {
    reads("task,procs,time\na,100000000,1e12", "", "a 100000000=1000000000000");
    refuses("task,procs,time\na,100000001,1", "", "from 1 to 100000000");
    refuses("task,procs,time\na,1,1e20 days", "", "above 1000000000000 s");
    refuses(format!("task,procs,time\na,1,1.{}", "0".repeat(99)), "", "more than 100 characters");
    refuses(format!("task,procs,time\na{}", ",".repeat(200_000)), "", "more than 200000 cells");
    refuses("[".repeat(200), "", "recursion limit");
    refuses(format!("[[{}1]]", "1,".repeat(5_000_000)), "", "more than 5000000 values");
    let name = "a".repeat(4097);
    reads(format!("task,procs,time\n{name},1,1"), "", &format!("{name} 1=1"));
    refuses(format!("task,1,2\n{name},1,1"), "", "more than 4096 bytes");
    refuses(format!("PARAMETER p\nPOINTS {}", "1 ".repeat(100_001)), "", "more than 100000 points");
    let rows: String = (0..=100_000).map(|task| format!("t{task},1,1\n")).collect();
    refuses(format!("task,procs,time\n{rows}"), "", "line 100002: there are more than 100000 tasks");
}

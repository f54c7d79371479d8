use cosched_io::{Assignment, read_assignment, read_commands};

use crate::support::source;

#[test]
fn an_assignment_may_give_counts() {
    let row = |task: &str, pack: &str, procs, line| Assignment { task: task.into(), pack: pack.into(), procs, line };
    let read = |text| read_assignment(&source(text));
    assert_eq!(
        read("task,pack\n#1,a\n# by hand, in May\n'=b,a"),
        Ok(vec![row("#1", "a", None, 2), row("=b", "a", None, 4)])
    );
    assert_eq!(
        read("\u{feff}Plan\r\nPack;Nodes;App\r\n1;4;fft\r\n2;;lu"),
        Ok(vec![row("fft", "1", Some(4), 3), row("lu", "2", None, 4)])
    );
    for (text, cause) in [
        ("task,pack,procs\nfft,1,1.5", "line 2: the processor count \"1.5\""),
        ("task,pack\nfft,", "line 2: task \"fft\" has no pack"),
        ("task,procs,time\nfft,1,9", "no header with the columns task and pack"),
        ("task,pack", "no tasks"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn commands_are_kept_as_written() {
    let read = |text| read_commands(&source(text));
    let commands =
        read("task,command\na,\"./a -x 1,2  \"\"$N\"\" \"\nb,\"/my b\" -n 'c' | tee x; true\nc,'-c").unwrap();
    let commands: Vec<&str> = commands.iter().map(|(_, command)| command.as_str()).collect();
    assert_eq!(commands, ["./a -x 1,2  \"$N\" ", "\"/my b\" -n 'c' | tee x; true", "'-c"]);
    for (text, cause) in [
        ("task,command\na,x\na,y", "line 3: task \"a\" already has a command, on line 2"),
        ("task,command\na,./a -x 1,2", "needs quotes"),
        ("task,command\na,./a -x 1,", "needs quotes"),
    ] {
        assert!(read(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

//! The vocabulary of tables. A list holds lower-case entries with spaces between them.

/// Whether `word` is an entry of `list`. The empty word is in every list that starts with a space.
pub fn is_in(list: &str, word: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|entry| entry == word.as_bytes())
}

/// The position of the first list that holds `word`.
pub fn rank(lists: &[&str], word: &str) -> Option<usize> {
    lists.iter().position(|list| is_in(list, word))
}

/// Words that add nothing to a heading.
pub const FILLER: &str =
    "of in the all are number num no nr nb count used total mpi omp openmp measured anzahl parameter";

/// Headings of task names, the surest first.
pub const TASK: [&str; 3] = [
    "task taskname jobname",
    "name app appname application applicationname program programme programm benchmark benchmarkname bench code \
     case casename testcase test testname kernel workload job solver simulation experiment model anwendung aufgabe",
    "taskid tasks apps applications benchmarks jobs command cmd executable region callpath label",
];

/// Headings of node counts, the surest first.
pub const NODES: [&str; 3] = ["nnodes", "nodes node numnodes allocnodes knoten noeuds n\u{153}uds nodos", "reqnodes"];

/// Headings of other processor counts, the surest first.
pub const CPUS: [&str; 4] = [
    "ncpus",
    "procs proc processors processor nprocs nproc numprocs cpus cpu alloccpus cores core ncores kerne prozessoren",
    "p np processes ranks rank nranks threads thread nthreads numthreads workers gpus gpu ngpus pes ntasks",
    "reqcpus",
];

/// Headings of wall times, the surest first. A bare "time" comes late because it may be the time of day.
pub const TIME: [&str; 4] = [
    "elapsedraw",
    "elapsed elapsedtime wall walltime wallclock wallclocktime timewallclock timewall timeelapsed runtime runtimes \
     duration executiontime exectime real realtime timetosolution elapsedwalltime laufzeit dauer dur\u{e9}e",
    "time times timing timings zeit temps tiempo tempo",
    "t",
];

/// What stands before the number of a repeated run.
pub const RUN: &str = "run trial rep repeat repetition sample";

/// Words that show a column to hold something other than a wall time.
pub const NOT_TIME: &str = "speedup efficiency eff % memory mem rss maxrss energy power flops gflops tflops mflops \
    gflop mops throughput bandwidth performance perf rate ratio cost price size bytes kb mb gb tb kib mib gib kwh \
    joules watts iterations iters steps cputime cputimeraw totalcpu user sys timelimit limit timestamp stddev std \
    stdev sd error variance ideal per year";

/// Headings of columns that hold neither names nor measurements.
pub const REMARKS: &str = " comment comments note notes remark remarks description date day datum index unnamed0 \
    x row run trial rep repeat repetition host hostname nodelist partition account start end submit timestamp";

/// Names of rows and columns that sum up the others.
pub const SUMMARY: &str = "total totals grandtotal subtotal sum summe gesamt average avg mean";

/// Marks for a missing run.
pub const MISSING: &str = " - -- --- . ? x na n/a n.a. n.a #n/a #nv <na> nan nat null none nil missing dnf oom \
    failed timeout";

/// States of a run that ended well.
pub const SUCCESS: &str = "completed complete cd ok success successful succeeded done finished pass passed 0 0:0";

/// Parameters of a scan that are no processor count.
pub const NOT_COUNT: &str = "size problemsize length delay level iterations steps seed compiler";

/// Whether `name` is that of a row or column of totals.
pub fn is_summary(name: &str) -> bool {
    name.len() <= 12 && is_in(SUMMARY, &name.to_lowercase().replace([' ', ':'], ""))
}

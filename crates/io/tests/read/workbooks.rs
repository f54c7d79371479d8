use std::io::{Cursor, Write};

use crate::support::{notes, reads, refuses};

fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A sheet is cells such as `B2=text`, `C2=1.5` or, with the number of a style, `D2=0.5@1`.
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let link = |id: &str, kind: &str, target: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(r#"<Relationship Id="{id}" Type="{kind}" Target="{target}"/>"#)
    };
    let cell = |cell: &str| {
        let (place, value) = cell.split_once('=').unwrap();
        let (value, style) = value.split_once('@').unwrap_or((value, "0"));
        match value.parse::<f64>() {
            Ok(_) => format!(r#"<c r="{place}" s="{style}"><v>{value}</v></c>"#),
            Err(_) => format!(r#"<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>"#),
        }
    };
    let (mut parts, mut listed, mut links) = (Vec::new(), String::new(), String::new());
    for (name, cells) in sheets {
        let cells: String = cells.split(' ').map(cell).collect();
        parts.push((
            format!("xl/{name}.xml"),
            format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"),
        ));
        listed += &format!(r#"<sheet name="{name}" r:id="{name}"/>"#);
        links += &link(name, "worksheet", &format!("{name}.xml"));
    }
    // General, [h]:mm:ss, h:mm:ss and a date.
    let styles: String = [0, 46, 21, 14].map(|format| format!(r#"<xf numFmtId="{format}"/>"#)).concat();
    let root = link("r", "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        ("xl/workbook.xml".into(), format!("<workbook><sheets>{listed}</sheets></workbook>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/styles.xml".into(), format!("<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>")),
    ]);
    archive(&parts)
}

fn ods(rows: &str) -> Vec<u8> {
    let text =
        |text| format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#);
    let header = ["nodes", "time"].map(text).concat();
    let table =
        format!(r#"<table:table table:name="Runs"><table:table-row>{header}</table:table-row>{rows}</table:table>"#);
    archive(&[
        ("mimetype".into(), "application/vnd.oasis.opendocument.spreadsheet".into()),
        ("META-INF/manifest.xml".into(), "<manifest/>".into()),
        ("content.xml".into(), format!("<office:document-content>{table}</office:document-content>")),
    ])
}

const HEADER: &str = "B1=Scaling B3=App C3=Nodes D3=Minutes";

#[test]
fn numbers_and_durations_are_read_without_binary_noise() {
    let cells =
        "B4=a C4=1 D4=1.25@1 B5=a C5=2 D5=0.0010416666666666667@2 B6=a C6=3 D6=0.30000000000000004 B7=a C7=4 D7=1.234";
    let loaded =
        reads(xlsx(&[("Runs", &format!("{HEADER} {cells}"))]), "decimal=comma", "a 1=108000 2=90 3=18 4=74.04");
    assert_eq!((loaded.files[0].format, loaded.files[0].sheet.as_deref()), ("xlsx", Some("Runs")));
}

#[test]
fn a_date_is_refused_with_its_cell() {
    refuses(
        xlsx(&[("Runs", &format!("{HEADER} B4=a C4=1 D4=45413@3"))]),
        "",
        "sheet \"Runs\": cell D4: the time \"date 45413\"",
    );
}

#[test]
fn days_without_a_format_are_not_taken_for_seconds() {
    let sheet = |time| xlsx(&[("Runs", &format!("A1=task B1=procs C1=time A2=a B2=1 C2={time} B3=2 C3=0.5"))]);
    refuses(sheet("0.001041666666666667"), "", "cell C2: the time 0.00104166666666667 looks like a number of days");
    reads(sheet("0.001041666666666667"), "unit=d", "a 1=90 2=43200");
    reads(sheet("0.0012345678912"), "", "a 1=0.001234567891 2=0.5");
}

#[test]
fn the_one_sheet_with_a_table_is_read() {
    let (old, new) = (format!("{HEADER} B4=a C4=1 D4=2"), format!("{HEADER} B4=a C4=1 D4=1"));
    notes(&reads(xlsx(&[("Notes", "A1=Hello"), ("New", &new)]), "", "a 1=60"), "the sheet \"New\"");
    let both = xlsx(&[("Old", &old), ("New", &new)]);
    refuses(&both, "", "choose with --sheet");
    reads(&both, "sheet=new", "a 1=60");
    reads(&both, "sheet=1", "a 1=120");
    refuses(&both, "sheet=3", "none of the sheets \"Old\", \"New\"");
    refuses(&both[..both.len() / 2], "", "cannot be read as an xlsx or ods workbook");
}

#[test]
fn a_far_cell_takes_no_room() {
    reads(xlsx(&[("Runs", &format!("{HEADER} B4=a C4=1 D4=1 XFD1048576=end"))]), "", "a 1=60");
}

#[test]
fn ods_has_durations_and_may_repeat_empty_rows() {
    let rows = r#"<table:table-row><table:table-cell office:value-type="float" office:value="2"/>
        <table:table-cell office:value-type="time" office:time-value="PT25H01M30.5S"/>
        <table:table-cell table:number-columns-repeated="16382"/></table:table-row>
        <table:table-row table:number-rows-repeated="1048574"><table:table-cell table:number-columns-repeated="16384"/>
        </table:table-row>"#;
    reads(ods(rows), "", "own 2=90090.5");
}

#[test]
fn repeats_that_would_fill_the_memory_are_refused() {
    let row = |rows: u32, columns: u32, text: &str| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="string"
            table:number-columns-repeated="{columns}"><text:p>{text}</text:p></table:table-cell></table:table-row>"#
        )
    };
    refuses(ods(&row(1_000_000, 90, "x")), "", "which is the limit");
    refuses(ods(&row(100_000, 1, &"x".repeat(10_000))), "", "unpacks to more than 256 MiB");
}

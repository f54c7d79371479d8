//! Any bytes as a sheet inside a sound archive, since checksums would stop changes to the archive itself.
#![no_main]

use std::io::{Cursor, Write};

use cosched_io::{ReadOptions, Source};
use zip::write::SimpleFileOptions;

const WORKBOOK: &[u8] = br#"<workbook><sheets><sheet name="a" sheetId="1" r:id="r1"/></sheets></workbook>"#;
const ROOT: &[u8] = br#"<Relationships><Relationship Id="r1" Target="xl/workbook.xml"
Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>"#;
const LINKS: &[u8] = br#"<Relationships><Relationship Id="r1" Target="worksheets/a.xml"
Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/></Relationships>"#;
const STYLES: &[u8] = br#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="46"/></cellXfs></styleSheet>"#;

libfuzzer_sys::fuzz_target!(|sheet: &[u8]| {
    let parts: &[(&str, &[u8])] = if sheet.starts_with(b"<office") {
        &[
            ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
            ("META-INF/manifest.xml", b"<manifest/>"),
            ("content.xml", sheet),
        ]
    } else {
        &[
            ("_rels/.rels", ROOT),
            ("xl/workbook.xml", WORKBOOK),
            ("xl/_rels/workbook.xml.rels", LINKS),
            ("xl/styles.xml", STYLES),
            ("xl/worksheets/a.xml", sheet),
        ]
    };
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive
            .start_file(*name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored))
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    let source = Source::from_bytes("book", archive.finish().unwrap().into_inner());
    cosched_fuzz::check_reading(source, &ReadOptions::default());
});

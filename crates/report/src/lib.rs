//! Charts and the HTML report for cosched

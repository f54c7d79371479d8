//! Random problems and the exhaustive oracle for cosched's tests

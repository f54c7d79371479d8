//! The stand-alone checker of cosched's schedules and certificates

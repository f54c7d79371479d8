//! The parts of HiGHS that cosched needs and the highs crate lacks

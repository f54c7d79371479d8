//! Branch-and-price with exact bounds for cosched

//! Cells as numbers and times, and rows as your own structs.

//! Merging models, and extracting a territory.

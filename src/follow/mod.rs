//! Following an inbox of full models and increments.

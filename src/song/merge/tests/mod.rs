mod conflicts;
mod facts;
mod properties;

//! Edits of many notes at once: blocks of the arrangement, whole patterns, replacing and fills.

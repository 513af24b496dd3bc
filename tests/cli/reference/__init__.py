"""A second, slow implementation of what pebblr prints, written from the textbook definitions and
the conventions of the manual. It shares no algorithm with the C code: everything is a fixed point
over plain sets."""

"""Reference implementations of the accuracy measures, one family a file."""

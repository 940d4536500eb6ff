"""Bundled data sets and the reader for forecast files."""

"""The steps of `read_forecasts`: bytes, cells, header, columns, rows, values, tidy table."""

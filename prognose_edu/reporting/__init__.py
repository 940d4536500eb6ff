"""The report on a table of forecasts: for a notebook, a terminal, a spreadsheet or print."""

"""The tasks of each exercise sheet: `sNN_name.py` holds `TASKS` for the sheet `NN_name`."""

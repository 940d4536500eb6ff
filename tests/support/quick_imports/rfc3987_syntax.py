"""Stands in for a package that takes two seconds to import, in every process that a test starts.

jsonschema imports it if it can, to check the format "iri", which no notebook's schema uses.
`tests/test_install.py` runs with the real one.
"""

raise ImportError("left out of the tests")

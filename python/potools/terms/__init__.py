"""Terms over Booleans, integers and reals. `potools` and `potools.z3` share them, with z3py's names."""

"""Runs a z3py program unchanged: its `import z3` gets potools.z3.

usage: python -m potools.z3 SCRIPT [ARGUMENT]...
       python -m potools.z3 -m MODULE [ARGUMENT]..."""

from __future__ import annotations

import os
import runpy
import sys

from . import install


def main() -> None:
    arguments = sys.argv[1:]
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return
    is_module = arguments[:1] == ["-m"]
    sys.argv = arguments[is_module:]
    if not sys.argv or not (is_module or os.path.exists(sys.argv[0])):
        print(f"potools.z3: there is no file {sys.argv[0]}" if sys.argv else __doc__, file=sys.stderr)
        sys.exit(2)
    install()
    if is_module:
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
    else:
        # As Python does for a script, in place of the current folder that -m has put there.
        if sys.path[:1] == [os.getcwd()]:
            sys.path[0] = os.path.dirname(os.path.realpath(sys.argv[0]))
        runpy.run_path(sys.argv[0], run_name="__main__")


if __name__ == "__main__":
    main()

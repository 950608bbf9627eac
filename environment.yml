# All that builds and tests potools without root. scripts/conda creates and uses it.
name: potools
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The programs and the library
  - c-compiler
  - cxx-compiler
  - cmake>=3.25
  - ninja
  - pkg-config
  - cadical
  - cli11
  - expat
  - fmt
  - libboost-devel
  - liblzma-devel
  - libz3
  - nlohmann_json
  - zlib
  # The Python package
  - python>=3.10
  - pip
  - pybind11
  - scikit-build-core
  # The tests
  - ccache
  - clingo
  - distributed
  - gmock
  - graphviz
  - gtest
  - jq
  - libxml2
  - parallel
  - pydot
  - pytest
  - time
  - xz
  - z3-solver

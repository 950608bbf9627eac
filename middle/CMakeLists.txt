potools_layer(middle USES support SOURCES
  closure.cpp consequences.cpp formula.cpp graph.cpp instance.cpp optimiser.cpp parts.cpp
  propagator.cpp screen.cpp truth_table.cpp
  passes/extremes.cpp passes/facts.cpp passes/guess.cpp passes/hoist.cpp passes/merge.cpp
  passes/partition.cpp passes/peel.cpp passes/probe.cpp passes/prune.cpp passes/simplify.cpp
  passes/placement.cpp passes/tables.cpp passes/tighten.cpp passes/walk.cpp)

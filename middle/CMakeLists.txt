potools_layer(middle USES support SOURCES
  arithmetic.cpp closure.cpp cone.cpp consequences.cpp formula.cpp graph.cpp instance.cpp mirror.cpp
  linear_form.cpp optimiser.cpp parts.cpp propagator.cpp ranges.cpp screen.cpp truth_table.cpp
  passes/cancel.cpp passes/extremes.cpp passes/facts.cpp passes/guess.cpp passes/hoist.cpp
  passes/linear.cpp passes/merge.cpp passes/partition.cpp passes/peel.cpp passes/placement.cpp
  passes/probe.cpp passes/prune.cpp passes/ranges.cpp passes/saturate.cpp passes/simplify.cpp
  passes/tables.cpp passes/tighten.cpp passes/walk.cpp)
target_link_libraries(potools_middle PRIVATE $<BUILD_INTERFACE:Boost::headers>)

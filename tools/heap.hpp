#pragma once

namespace po::tools {

/// Tunes the allocator for a program that builds large tables and soon ends.
void prepare_heap();

}  // namespace po::tools

"""Speed and memory, as ratios to a peer timed in the same run. See docs/benchmarks.md."""

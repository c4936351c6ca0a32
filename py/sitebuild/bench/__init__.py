"""The benchmark: each measure beside its reference, in interleaved pairs (docs/performance.md)."""

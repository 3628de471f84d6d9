"""Plain data: a dataset and its blocks, the ways to find variables in it, and findings."""

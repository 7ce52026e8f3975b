"""The default method: anneal on the exact shortfall, then prove the optimum or put a bound under it."""

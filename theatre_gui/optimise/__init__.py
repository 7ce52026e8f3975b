"""Building schedules: the published method, the risk method, and the runner of CBC."""

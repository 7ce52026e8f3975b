"""Lower bounds under the shortfall, for hospitals whose combinations are too many to list.

For any event H, E[max(0, demand − beds)] ≥ E[demand; H] − beds × P(H). Where H does not depend on the schedule,
the right side is a sum of one term for each group of sessions, so its least value is found group by group.
"""

"""A lower bound on the shortfall, by Lagrangian decomposition. docs/model.md has the mathematics.

A linear program shares the session counts' slopes out among the wards. Each ward's least cost, net of its slopes,
is then found on its own: in its table if it has one, and otherwise by branch and bound.
"""

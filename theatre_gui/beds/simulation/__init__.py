"""Monte Carlo simulation of demand, and of cancellations."""

"""The pages on which the manager plans: Schedule, Beds and Compare."""

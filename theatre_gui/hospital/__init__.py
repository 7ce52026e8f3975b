"""What the user describes: calendar, theatres, wards, specialties, rules, schedule, and checks on them."""

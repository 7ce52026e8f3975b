"""Each verb's flags, apart from its work. Nothing heavy is imported here, so that --help answers at once."""

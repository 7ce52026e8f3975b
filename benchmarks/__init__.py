"""Measurements of speed, memory and quality. Each module runs as `python -m benchmarks.NAME`."""

from theatre_gui.cli.main import use_one_blas_thread

use_one_blas_thread()  # as the program does

"""Minimum distances and weight distributions of matrices, and the compiled kernel."""

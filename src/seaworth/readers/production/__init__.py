"""Readers of metered production."""

"""Families of codes, complete searches, their journals, and tables of bounds."""

"""Checks for the CF conventions, a package for each group of chapters."""

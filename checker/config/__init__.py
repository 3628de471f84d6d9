"""A project's config file, its waivers and its baseline."""

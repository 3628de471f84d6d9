"""What ``fix`` and ``ingest`` ask before they replace a file: would anything be lost with it?"""

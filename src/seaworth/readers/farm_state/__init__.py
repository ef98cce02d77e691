"""The reader of a running farm's journal."""

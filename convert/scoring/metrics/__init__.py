"""The metrics, one a module, and what several of them share."""

"""The metrics that compare constituency trees."""

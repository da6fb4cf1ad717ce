"""The stages that work on a graph: map and translate."""

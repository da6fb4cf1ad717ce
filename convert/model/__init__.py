"""Trees, graphs, schemes and errors. Nothing here imports the rest of the package."""

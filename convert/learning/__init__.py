"""What the tools learn from a treebank. It all comes out as rule files, never as a model."""

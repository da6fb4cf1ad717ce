"""Writing down what was learnt, as a rule set that a linguist can take over."""

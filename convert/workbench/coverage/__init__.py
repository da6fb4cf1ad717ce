"""`convert coverage`: what a rule set leaves undone in a corpus, and how often each rule fires."""

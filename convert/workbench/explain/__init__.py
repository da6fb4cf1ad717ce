"""`convert explain`: what the rules did to a sentence, and why not something else."""

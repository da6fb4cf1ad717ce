"""`convert diff`: what a change of rules does over a corpus."""

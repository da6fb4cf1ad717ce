"""Pictures of sentences as SVG: for the view, for notebooks and for papers.

It knows nothing of the model, so that a sentence can draw itself. `model/pictures.py` says what to draw.
"""

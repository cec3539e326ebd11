"""The tear-stream solver. `solve.py` tells the story; each other file is one step of it."""

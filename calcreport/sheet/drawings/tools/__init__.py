"""What every drawing is made with: a canvas, dimensions and arrows, and the usual parts."""

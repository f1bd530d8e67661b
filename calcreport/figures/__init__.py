"""Figures as plain data, in inches and degrees. Methods create them, and `sheet.drawings` draws them."""

"""The checks of a beam. Each rates every case in plain numbers, and then writes the one that governs."""

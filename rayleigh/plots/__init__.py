"""Figures, in one style. Matplotlib loads only when one is asked for."""

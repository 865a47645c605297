"""Kernels, minimiser and extrapolation: arrays in, arrays out. Imports nothing of ours."""

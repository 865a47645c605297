"""Kernels, minimiser and extrapolation: arrays in, arrays out, all without dimensions."""

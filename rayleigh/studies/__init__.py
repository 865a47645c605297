"""Many solves with one purpose: sweeps, sensitivities, design and diagnosis."""

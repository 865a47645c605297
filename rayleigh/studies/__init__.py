"""Many solves to one end: sweeps, second opinions, sensitivities, design and diagnosis."""

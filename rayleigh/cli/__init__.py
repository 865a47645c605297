"""The `rayleigh` command."""

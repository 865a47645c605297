"""From a member to a chain, and from the minimiser's arrays to results."""

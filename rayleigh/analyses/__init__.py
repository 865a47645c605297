"""From a member to a chain and back: the analyses and their results."""

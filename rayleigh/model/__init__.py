"""The frozen member and its parts. Imports nothing of ours."""

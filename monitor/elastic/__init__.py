"""Deformation of an elastic half-space: faults, the plate, and what sensors see."""

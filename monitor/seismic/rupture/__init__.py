"""Dynamic rupture of a two-dimensional antiplane fault, and its inversion (Goto & Sawada 2006)."""

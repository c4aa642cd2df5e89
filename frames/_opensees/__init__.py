"""Frames as OpenSees commands, in kN and m, and the running of them."""

"""``method = "fitted"`` gives a connection's stiffness and curve in closed form, fitted to the solid model."""

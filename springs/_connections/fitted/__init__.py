"""``method = "fitted"``: a connection's stiffness and curve in closed form, fitted to runs of the solid model."""

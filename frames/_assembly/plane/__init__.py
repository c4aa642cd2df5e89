"""A plane frame is built in two dimensions, with y up."""

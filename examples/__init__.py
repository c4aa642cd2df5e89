"""Bundled model files, listed by ``boxjoint example``, and scripts."""

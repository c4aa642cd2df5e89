"""The figures of the manual. They use only what `import boxjoint` gives."""

"""``python -m boxjoint`` runs the ``boxjoint`` command."""

from boxjoint.plugin._cli import main

if __name__ == "__main__":
    main()

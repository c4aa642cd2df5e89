"""Draws the figures of the README and the manual, in about two minutes.

python docs/make_figures.py [MODULE ...], with any of the modules below. By default it draws them all.
"""

import sys

from drawing import connections, frames, gallery, laws

MODULES = {"connections": connections, "frames": frames, "laws": laws, "gallery": gallery}

if __name__ == "__main__":
    for name in sys.argv[1:] or MODULES:
        MODULES[name].draw()

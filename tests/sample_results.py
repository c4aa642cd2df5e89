"""Results that several test files read, each computed once."""

import html
import re
from functools import cache

import boxjoint.plugin as bj
from support import building, fault


@cache
def result_of(name):
    if name == "cf1":
        return bj.run(bj.example("cf1"))
    if name == "collapse":
        result = bj.run(fault("early_collapse").changed({"analysis.scale": 12, "analysis.collapse_drift": 0.2}))
        assert result.collapsed and result.failures
        return result
    if name == "buckles":
        return bj.run(building(leaning_weight=9e4))
    return bj.run(building(bj.Modal() if name == "modal" else bj.Cyclic(amplitudes=[0.02], step=0.002)))


RESULTS = ["cf1", "building", "modal", "collapse", "buckles"]


@cache
def example_result(name):
    return bj.run(bj.example(name))


def words_of(result, folder, **keys):
    bj.save(result, folder, **keys)
    page = (folder / "report.html").read_text("utf-8")
    page = re.sub(r'<img[^>]*alt="([^"]*)">', r"[\1]", page[page.index("<body>") :])
    return " ".join(html.unescape(re.sub(r"</?sub>", "", re.sub(r"<(?!/?sub)[^>]*>", " ", page))).split())


@cache
def published_tables():
    return {table.key: table for table in bj.validate()}


def between(capacities, levels):
    """What stripes at these levels would show of each capacity."""
    stood = [max((level for level in levels if level < each), default=0) for each in capacities]
    return stood, [min((level for level in levels if level >= each), default=None) for each in capacities]

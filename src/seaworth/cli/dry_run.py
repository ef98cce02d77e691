"""Snakemake's dry run, cut down to what will rerun and why."""

import re
from collections import Counter

_JOB = re.compile(r"^(?:local)?rule (\w+):\n((?: {4}.*\n)+)", re.MULTILINE)
_CODE_HASH = r"'[0-9a-f]{16}'"
_READS = {"read_weather", "read_scada"}


def explain(output: str) -> str:
    jobs = Counter[tuple[str, str, str]]()
    for rule, body in _JOB.findall(output):
        site, reason = (re.search(rf"{key}(.*)", body) for key in ("wildcards: .*?site=", "reason: "))
        if rule != "all":
            jobs[rule, f" ({site[1]})" if site else "", _plain(rule, reason[1] if reason else "")] += 1
    if not jobs:
        return "Nothing to be done: the results are up to date." if "Nothing to be done" in output else output
    width = max(len(rule) for rule, _, _ in jobs)
    return "\n".join(f"{rule:{width}} {count:4}  {why}{site}" for (rule, site, why), count in jobs.items())


def _plain(rule: str, reason: str) -> str:
    if "Params have changed" in reason:
        before = reason.partition("before: ")[2].partition(" now: ")[0]
        changed = ["code"] * bool(re.search(_CODE_HASH, before))
        changed += ["settings or files"] * bool(re.sub(rf"{_CODE_HASH}|[, ]", "", before))
        return f"its {' and '.join(changed) or 'settings'} changed"
    if "Set of input files has changed" in reason:
        return "it has other input files"
    if "Missing output" in reason and rule in _READS:
        return "a file is new, or its content or reading settings changed"
    if "Missing output" in reason:
        return "its output is missing or altered"
    if "Updated input" in reason:
        return "its input changed"
    return "an earlier step may change its input" if "Input files updated" in reason else reason[:100]

"""Arguments of the `seaworth` command. Each subcommand imports only what it needs."""

import argparse
import io
import sys
from datetime import date
from pathlib import Path
from typing import Any

from seaworth import __version__
from seaworth.errors import InputError
from seaworth.execution.allocation import usable_cores
from seaworth.pipeline.step import system_fault
from seaworth.project.folders import CONFIG


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name that the terminal cannot show is no reason to fail
    passed_on: list[str] = []
    if arguments[:1] == ["run"] and "--" in arguments:
        arguments, passed_on = arguments[: arguments.index("--")], arguments[arguments.index("--") + 1 :]
    options = _parser().parse_args(arguments)
    try:
        return _dispatch(options, passed_on)
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        return 0
    except OSError as error:
        print(f"error: {system_fault(error)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _dispatch(options: argparse.Namespace, passed_on: list[str]) -> int:
    match options.command, getattr(options, "kind", None):
        case "init", _:
            from seaworth.cli.init import init_project

            init_project(options.folder)
        case "import", "wombat":
            from seaworth.cli.import_wombat import import_project

            import_project(options.library, options.config, options.folder, options.currency)
        case "run", _:
            from seaworth.cli.run import run_project

            return run_project(
                options.folder, options.config, options.cores, options.dry_run, passed_on, slurm=options.slurm
            )
        case "verify", _:
            from seaworth.cli.verify import verify

            return verify(options.folder, options.recompute)
        case "bundle", _:
            from seaworth.cli.bundle import bundle

            bundle(options.folder, options.output or options.folder / "bundle.zip")
        case "diff", _:
            from seaworth.cli.diff import diff_results

            diff_results(options.first, options.second, options.all)
        case "prune", _:
            from seaworth.cli.prune import prune

            prune(options.folder, options.config, options.all, options.dry_run)
        case "trace", _:
            from seaworth.cli.trace import trace_life

            life = (options.site, options.scenario, options.life)
            return trace_life(options.folder, options.config, *life, options.csv, options.power_csv)
        case "inspect", "weather":
            from seaworth.cli.inspect_weather import inspect_weather

            inspect_weather(options.files, options.csv, _settings(options))
        case "inspect", "scada":
            from seaworth.cli.inspect_scada import inspect_scada

            inspect_scada(options.files, options.csv, options.operating_since, _settings(options))
        case "inspect", "layout":
            from seaworth.cli.inspect_layout import inspect_layout

            inspect_layout(options.file, _settings(options))
        case "inspect", "lightning":
            from seaworth.cli.inspect_lightning import inspect_lightning

            inspect_lightning(options.files, _settings(options))
        case "inspect", "loads":
            from seaworth.cli.inspect_loads import inspect_loads

            inspect_loads(options.files, _settings(options))
    return 0


def _settings(options: argparse.Namespace) -> dict[str, Any]:
    from seaworth.cli.given_settings import given_settings

    return given_settings(options.settings, options.set)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="seaworth", description="Offshore wind farm reliability assessment.")
    parser.add_argument("--version", action="version", version=f"seaworth {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    init = commands.add_parser("init", help="make a project folder that holds the offline example")
    init.add_argument("folder", metavar="DIR", type=Path)

    tools = commands.add_parser("import", help="make a project folder from another tool's case")
    wombat = tools.add_subparsers(dest="kind", required=True).add_parser("wombat", help="a case of WOMBAT")
    wombat.add_argument("library", metavar="LIBRARY", type=Path, help="the folder with project, turbines and vessels")
    wombat.add_argument("config", metavar="CONFIG", help="a file in LIBRARY/project/config")
    wombat.add_argument("folder", metavar="DIR", type=Path)
    wombat.add_argument("--currency", metavar="CODE", type=_currency, default="USD", help="of its prices; default: USD")

    run = commands.add_parser(
        "run", help="bring a project's results up to date", epilog="Arguments after -- go to Snakemake."
    )
    run.add_argument("folder", metavar="DIR", type=Path, nargs="?", default=Path(), help="default: this folder")
    run.add_argument(
        "--cores", metavar="N", type=_at_least_one, default=usable_cores(), help="default: all that it may use"
    )
    run.add_argument("-n", "--dry-run", action="store_true", help="say what would run and why")

    run.add_argument("--slurm", action="store_true", help="submit the large steps as Slurm jobs")

    verify = commands.add_parser("verify", help="check inputs and results against the manifest")
    verify.add_argument("--recompute", action="store_true", help="also simulate sampled lives again, and compare")
    bundle = commands.add_parser("bundle", help="write one archive from which the figures can be reproduced")
    bundle.add_argument("-o", "--output", metavar="ZIP", type=Path, help="default: DIR/bundle.zip")
    prune = commands.add_parser("prune", help="delete stored work that the last run did not use")
    prune.add_argument("--all", action="store_true", help="delete all shards; they are computed again when needed")
    prune.add_argument("-n", "--dry-run", action="store_true", help="only say how much")
    for command in (verify, bundle, prune):
        command.add_argument("folder", metavar="DIR", type=Path, nargs="?", default=Path(), help="default: this folder")
    diff = commands.add_parser("diff", help="show which inputs changed between two runs, and which figures moved")
    diff.add_argument("first", metavar="OLD", type=Path, help="a project or its results folder")
    diff.add_argument("second", metavar="NEW", type=Path)
    diff.add_argument("--all", action="store_true", help="do not shorten long lists")

    trace = commands.add_parser("trace", help="write every event of one simulated life")
    trace.add_argument("folder", metavar="DIR", type=Path)
    trace.add_argument("site", metavar="SITE")
    trace.add_argument("--life", metavar="N", type=int, default=0, help="counted from 0; default: 0")
    trace.add_argument("--scenario", metavar="NAME", default="baseline", help="NAME or STUDY/NAME; default: baseline")
    trace.add_argument("--csv", metavar="OUT", type=Path, help="write its events here")
    trace.add_argument("--power-csv", metavar="OUT", type=Path, help="write its hourly wind and power here")
    for command in (run, trace, prune):
        command.add_argument("--config", metavar="FILE", type=Path, default=CONFIG, help=f"in DIR; default: {CONFIG}")

    inspect = commands.add_parser("inspect", help="show what is read from input files")
    kinds = inspect.add_subparsers(dest="kind", required=True)
    weather = kinds.add_parser("weather", help="format, period, coverage and dropped rows of weather files")
    scada = kinds.add_parser("scada", help="turbines, period, failures and dropped rows of event logs")
    for kind in (weather, scada):
        kind.add_argument("files", metavar="FILE", type=Path, nargs="+")
        kind.add_argument("--csv", metavar="OUT", type=Path, help="also write what was read")
    scada.add_argument("--operating-since", metavar="YYYY-MM-DD", type=date.fromisoformat, help="end of commissioning")
    layout = kinds.add_parser("layout", help="turbines, substations and cables of a layout")
    layout.add_argument("file", metavar="FILE", type=Path)
    lightning = kinds.add_parser("lightning", help="flash density and thunder hours of a lightning series")
    loads = kinds.add_parser("loads", help="rainflow cycles and the blade load table of OpenFAST output files")
    for kind in (lightning, loads):
        kind.add_argument("files", metavar="FILE", type=Path, nargs="+")
    for kind in (weather, scada, layout, lightning, loads):
        kind.add_argument("--settings", metavar="FILE", type=Path, help="YAML with the keys of this input's config")
        kind.add_argument("--set", metavar="KEY=VALUE", action="append", default=[], help="one such key; a.b nests")
    return parser


def _at_least_one(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a whole number, 1 or more")
    return int(text)


def _currency(text: str) -> str:
    if not (len(text) == 3 and text.isascii() and text.isalpha()):
        raise argparse.ArgumentTypeError("give three letters, such as EUR")
    return text.upper()

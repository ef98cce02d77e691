"""Compile the engine while the steps before `simulate` run. No rule names this script, and nothing waits for it."""

from contextlib import suppress

from seaworth.engine.warm import compile_for

if __name__ == "__main__":
    with suppress(Exception, KeyboardInterrupt):  # `simulate` meets the same fault, and reports it
        compile_for(globals()["scenarios"])

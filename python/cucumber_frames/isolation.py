"""Gives each scenario a Python that no earlier job has changed, though one process serves them all."""

import contextlib
import decimal
import importlib.machinery
import locale
import os
import random
import sys
import time
import warnings
from collections.abc import Iterator, Mapping
from types import ModuleType
from typing import Any

from .modules import forget_users_modules, is_users

#: Each setting of the process, by its kind and its name.
State = dict[tuple[str, str], Any]

TEMPORARY = {name: os.environ[name] for name in ("TMPDIR", "TEMP", "TMP") if name in os.environ}
DECIMAL = ("prec", "rounding", "Emin", "Emax", "capitals", "clamp")


class Isolation:
    def __init__(self) -> None:
        self._clean = _read_state()
        #: What installed packages and Spark have set for themselves: the value before, and theirs.
        self._own_variables: dict[str, tuple[str | None, str | None]] = {}
        self._inherited: Mapping[str, str] = dict(os.environ)
        #: The variables that the last job was meant to have.
        self._wanted: Mapping[str, str] = {}
        self._is_in_scenario = False
        self._is_lasting = False
        self._keep_what_imports_set()

    def end_scenario(self) -> None:
        if not self._is_in_scenario:
            return
        now = _read_state()
        changed = {key: value for key, (value, _) in _differences(self._clean, now).items() if key in self._clean}
        for key, value in changed.items():
            if key in now:
                _write(key[0], key[1], value)
        # A module that made a change as it was imported must make it again.
        if changed or _differences(self._wanted, os.environ):
            forget_users_modules()
        self._is_in_scenario = False
        random.seed()
        if "numpy.random" in sys.modules:
            sys.modules["numpy.random"].seed()

    def start_job(self, inherited: Mapping[str, str], given: Mapping[str, str]) -> None:
        """What an earlier job of the scenario has set stays, unless Node or a step has set that since."""
        self._inherited = inherited
        wanted = _as_python_has({**self._with_own(inherited), **given})
        changes = _differences(self._wanted, wanted)
        _set_environment(_changed(os.environ, changes) if self._is_in_scenario else wanted)
        if changes:
            # A module may have read a variable as it was imported.
            forget_users_modules()
        self._wanted, self._is_in_scenario = wanted, True

    @contextlib.contextmanager
    def starting_server(self) -> Iterator[None]:
        """Around the start of something that outlives the scenario, and so must not see its variables."""
        with environment_of(self._with_own(self._inherited)), self._lasting():
            yield
        _set_environment(self._with_own(os.environ))

    def _with_own(self, variables: Mapping[str, str]) -> dict[str, str]:
        due = {name: pair for name, pair in self._own_variables.items() if variables.get(name) == pair[0]}
        return _changed(variables, due)

    @contextlib.contextmanager
    def _lasting(self) -> Iterator[None]:
        """What is set meanwhile stays, since the code that sets it does not run again."""
        if self._is_lasting:
            yield
            return
        self._is_lasting, state, variables = True, _read_state(), dict(os.environ)
        try:
            yield
        finally:
            self._is_lasting = False
            self._clean |= {key: new for key, (_, new) in _differences(state, _read_state()).items()}
            changes = _differences(variables, os.environ)
            self._own_variables |= changes
            self._wanted = _changed(self._wanted, changes)

    def _keep_what_imports_set(self) -> None:
        loader = importlib.machinery.SourceFileLoader
        run = loader.exec_module

        def exec_module(own: Any, module: ModuleType) -> None:
            with contextlib.nullcontext() if self._is_lasting or is_users(module) else self._lasting():
                run(own, module)

        loader.exec_module = exec_module  # type: ignore[assignment]


@contextlib.contextmanager
def environment_of(variables: Mapping[str, str]) -> Iterator[None]:
    before = dict(os.environ)
    _set_environment(variables)
    try:
        yield
    finally:
        _set_environment(before)


def _set_environment(variables: Mapping[str, str]) -> None:
    for name, (_, text) in _differences(os.environ, _as_python_has(variables)).items():
        if text is None:
            del os.environ[name]
        else:
            os.environ[name] = text
    if hasattr(time, "tzset"):
        time.tzset()


def _as_python_has(variables: Mapping[str, str]) -> dict[str, str]:
    """Windows has names in capitals, and hidden ones that start with an equals sign."""
    named = {name.upper() if os.name == "nt" else name: text for name, text in variables.items() if "=" not in name}
    return named | TEMPORARY


def _differences(old: Mapping[Any, Any], new: Mapping[Any, Any]) -> dict[Any, tuple[Any, Any]]:
    pairs = {key: (old.get(key), new.get(key)) for key in {*old, *new}}
    return {key: pair for key, pair in pairs.items() if (key in old) != (key in new) or pair[:1] != pair[1:]}


def _changed(variables: Mapping[str, str], changes: Mapping[str, tuple[Any, str | None]]) -> dict[str, str]:
    merged = {**variables, **{name: new for name, (_, new) in changes.items()}}
    return {name: text for name, text in merged.items() if text is not None}


def _read_state() -> State:
    state: State = {
        ("locale", ""): locale.setlocale(locale.LC_ALL),
        ("warnings", ""): [each for each in warnings.filters if each[0] == "error"],
    }
    for kind, context in _decimal_contexts().items():
        state |= {(kind, name): getattr(context, name) for name in DECIMAL}
        state[kind, "traps"] = dict(context.traps)
    if hasattr(sys.modules.get("numpy"), "geterr"):
        state |= {("numpy", name): way for name, way in sys.modules["numpy"].geterr().items()}
    options = getattr(sys.modules.get("pandas._config.config"), "_global_config", {})
    return state | {("pandas", name): value for name, value in _flat(options)}


def _write(kind: str, name: str, value: Any) -> None:
    if kind == "locale":
        locale.setlocale(locale.LC_ALL, value)
    elif kind == "warnings":
        others = [each for each in warnings.filters if each[0] != "error"]
        warnings.resetwarnings()
        warnings.filters.extend([*value, *others])  # type: ignore[attr-defined]
    elif kind == "numpy":
        sys.modules["numpy"].seterr(**{name: value})
    elif kind == "pandas":
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sys.modules["pandas"].set_option(name, value)
    else:
        setattr(_decimal_contexts()[kind], name, value)


def _decimal_contexts() -> dict[str, decimal.Context]:
    return {"decimal": decimal.getcontext(), "decimal of new threads": decimal.DefaultContext}


def _flat(options: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in options.items():
        yield from _flat(value, f"{prefix}{name}.") if isinstance(value, dict) else [(prefix + name, value)]

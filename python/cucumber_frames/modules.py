"""Imports a job's file so that it can import its own package and its neighbours."""

import importlib
import importlib.machinery
import importlib.util
import sys
import sysconfig
from pathlib import Path
from types import ModuleType
from typing import Any

from .errors import Refusal, how_to_install, listed, message_of, traceback_of

_NOT_USERS = (sysconfig.get_path("stdlib"), str(Path(__file__).parent), sys.argv[0])

_roots: list[Path] = []


def find_function(file: Path, name: str) -> tuple[Any, str]:
    """The module, class or object that has the function, and its name there."""
    try:
        module = _import(file)
    except (Exception, SystemExit) as error:
        reason = f"{type(error).__name__}: {message_of(error)}"
        if isinstance(error, ModuleNotFoundError) and error.name and "." not in error.name:
            reason = how_to_install(error.name, error.name)
        raise Refusal(f"{file.name} could not be imported. {reason}\n\n{traceback_of(error)}".strip()) from None
    *path, last = name.split(".")
    owner: Any = module
    for part in path:
        owner = _member(owner, part, file, module)
    if not callable(_member(owner, last, file, module)):
        raise Refusal(f'In {file.name}, "{name}" is not a function.')
    return owner, last


def put_on_path(script: Path) -> None:
    """Lets a script import what is beside it, its own package, and what is in the working directory."""
    for root in (Path.cwd(), _place_of(script)[0], script.parent):
        _put_first(root)


def users_modules() -> list[ModuleType]:
    """The modules that came from the project rather than from an installed package."""
    return [module for module in list(sys.modules.values()) if is_users(module)]


def forget_users_modules() -> None:
    """Makes the next import run the project's files again."""
    for name, module in list(sys.modules.items()):
        if is_users(module) and str(module.__file__).endswith(".py"):
            del sys.modules[name]
            # A package with no file of its own stays, and would still hand out the old module.
            package, _, attribute = name.rpartition(".")
            if package in sys.modules:
                vars(sys.modules[package]).pop(attribute, None)


def file_of(module: object) -> str:
    # Read through __dict__, since a lazy module loads itself when asked for an attribute.
    file = getattr(module, "__dict__", {}).get("__file__")
    return file if isinstance(file, str) else ""


def _member(owner: Any, name: str, file: Path, module: ModuleType) -> Any:
    if hasattr(owner, name):
        return getattr(owner, name)
    known = [key for key in dir(owner) if getattr(getattr(owner, key, None), "__module__", "") == module.__name__]
    place = file.name if owner is module else getattr(owner, "__name__", type(owner).__name__)
    raise Refusal(f'{place} has no function "{name}". It defines {listed(known)}.')


def _place_of(file: Path) -> tuple[Path, list[str]]:
    """The folder that holds its outermost package, and the parts of its name from there."""
    root, parts = file.parent, [file.stem]
    while (root / "__init__.py").exists() and root != root.parent:
        root, parts = root.parent, [root.name, *parts]
    return root, parts


def _import(file: Path) -> ModuleType:
    root, parts = _place_of(file)
    _put_first(Path.cwd())
    _put_first(root)
    module = importlib.import_module(".".join(parts if len(parts) > 1 else [_package_for(root), *parts]))
    if not module.__file__ or not file.samefile(module.__file__):
        raise Refusal(f'Python already has another module called "{parts[0]}". Rename the package of {file.name}.')
    return module


def _package_for(folder: Path) -> str:
    """A package for a folder that is none, so that its files clash with no module and can import `.neighbours`."""
    name = f"_job_folder_{_roots.index(folder)}"
    if name not in sys.modules:
        spec = importlib.machinery.ModuleSpec(name, None, is_package=True)
        spec.submodule_search_locations = [str(folder)]
        sys.modules[name] = importlib.util.module_from_spec(spec)
    return name


def _put_first(root: Path) -> None:
    if root not in _roots:
        _roots.append(root)
    if str(root) in sys.path:
        sys.path.remove(str(root))
    sys.path.insert(0, str(root))
    # Jobs in two folders may each have a helpers.py, and each must get its own.
    for name, module in list(sys.modules.items()):
        if is_users(module) and _has_rival(root / name.partition(".")[0], Path(str(module.__file__))):
            del sys.modules[name]


def _has_rival(place: Path, loaded: Path) -> bool:
    single = place.with_suffix(".py")
    return (single.exists() or (place / "__init__.py").exists()) and loaded != single and place not in loaded.parents


def is_users(module: ModuleType) -> bool:
    file = file_of(module)
    if "-packages" in file or file.startswith(_NOT_USERS):
        return False
    return file.startswith(tuple(map(str, _roots)))

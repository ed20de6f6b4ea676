"""Builds the wheel and the sdist. Each has the package, the module that c55 generates for it, and c55 itself.

It needs no other package, so that pip can install c55 on a machine that reaches no index.
"""

import base64
import hashlib
import io
import subprocess
import tarfile
import tomllib
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROJECT = tomllib.loads((HERE / "pyproject.toml").read_text())["project"]
STEM = f"{PROJECT['name']}-{PROJECT['version']}"
SHIPPED = (".jar", ".sh", ".flags")
METADATA = (
    f"Metadata-Version: 2.1\nName: {PROJECT['name']}\nVersion: {PROJECT['version']}\n"
    f"Summary: {PROJECT['description']}\nLicense: {PROJECT['license']}\n"
    f"Requires-Python: {PROJECT['requires-python']}\n"
    + "".join(f"Requires-Dist: {name}\n" for name in PROJECT["dependencies"])
).encode()


def contents() -> dict[str, bytes]:
    files = {f"c55/{path.name}": path.read_bytes() for path in sorted((HERE / "c55").glob("*.py"))}
    files["c55/py.typed"] = b""
    # An unpacked sdist has everything already.
    home = HERE / "c55"
    if not (home / "bin/c55").is_file():
        root = HERE.parent.parent
        in_checkout = (root / "c55").is_file()
        launcher = root / ("c55" if in_checkout else "bin/c55")
        if not launcher.is_file():
            raise SystemExit(
                f"{launcher} is missing; install this folder from where it lies in c55's checkout or archive"
            )
        # In a checkout this also builds c55.
        files["c55/regs.py"] = subprocess.check_output([launcher, "regs", "export", "--format", "python"])
        home = root / "target/launcher" if in_checkout else root
    shipped = [home / "bin/c55", *(path for path in sorted((home / "lib").iterdir()) if path.suffix in SHIPPED)]
    return files | {f"c55/{path.relative_to(home)}": path.read_bytes() for path in shipped}


def wheel_of(files: dict[str, bytes], folder: str) -> str:
    groups = {"console_scripts": PROJECT["scripts"], **PROJECT["entry-points"]}
    entries = "".join(
        f"[{group}]\n" + "".join(f"{name} = {target}\n" for name, target in points.items())
        for group, points in groups.items()
    )
    described = {
        "METADATA": METADATA,
        "WHEEL": b"Wheel-Version: 1.0\nGenerator: c55\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": entries.encode(),
    }
    record = ""
    with zipfile.ZipFile(Path(folder, f"{STEM}-py3-none-any.whl"), "w") as wheel:
        for name, content in (files | {f"{STEM}.dist-info/{name}": text for name, text in described.items()}).items():
            wheel.writestr(name, content)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            record += f"{name},sha256={digest},{len(content)}\n"
        wheel.writestr(f"{STEM}.dist-info/RECORD", f"{record}{STEM}.dist-info/RECORD,,\n")
    return f"{STEM}-py3-none-any.whl"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return wheel_of(contents(), wheel_directory)


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return wheel_of({"c55.pth": f"{HERE}\n".encode()}, wheel_directory)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    own = {name: (HERE / name).read_bytes() for name in ("pyproject.toml", "backend.py")}
    with tarfile.open(Path(sdist_directory, f"{STEM}.tar.gz"), "w:gz") as archive:
        for name, content in (contents() | own | {"PKG-INFO": METADATA}).items():
            entry = tarfile.TarInfo(f"{STEM}/{name}")
            # ZIP has no earlier date than 1980, and tools copy this one into wheels.
            entry.size, entry.mtime = len(content), 946_684_800
            archive.addfile(entry, io.BytesIO(content))
    return f"{STEM}.tar.gz"

# SPDX-License-Identifier: GPL-2.0-only
"""`monoled attach` gives the driver what the overlay of the same module and parameters does."""

import subprocess

import pytest

from tests.dts import parameters, trees
from tests.harness import command
from tests.harness.project import ROOT

BUSES = ["i2c", "spi"]
OBJECTS = ["base/*.o", "system/board.o", "system/controller.o", "system/description.o",
           "system/module.o", "system/panel.o", "system/parameter.o"]
NEEDS_A_DEVICE_TREE = ("vdd_pin", "vbat_pin", "vcc_pin", "i2c", "spi")


@pytest.fixture(scope="module")
def describe(tmp_path_factory):
    built, prefix = command.built(), tmp_path_factory.mktemp("describe")
    (prefix / "bin").mkdir()
    (prefix / "share").symlink_to(built / "share")
    objects = [path for pattern in OBJECTS for path in (built.parent / "objects").glob(pattern)]
    subprocess.run(["gcc", "-I", ROOT / "tools/monoled", ROOT / "tests/command/describe.c",
                    *objects, "-lfdt", "-linih", "-o", prefix / "bin/describe"], check=True)
    return lambda *words: subprocess.run([prefix / "bin/describe", *words], text=True,
                                         capture_output=True)


def as_text(node, name):
    value = node.props[name]
    if name in ("compatible", "label"):
        return node.strings(name)[0]
    if name == "solomon,lookup-table":
        return " ".join(map(str, value))
    return str(node.cells(name)[0]) if value else "1"


def assert_alike(describe, module, bus, *words):
    node = parameters.panel(",".join([f"{module}-{bus}", *words]))
    wanted = {name: as_text(node, name) for name in node.props
              if name not in ("phandle", "status") and not name.endswith("-gpios")}
    result = describe(module, bus, *words)
    assert not result.stderr
    pairs = [line.split("=") for line in result.stdout.splitlines()]
    got = {name: value for name, value in pairs if value and not name.endswith("-gpios")
           and not (name in parameters.FLAGS.values() and value == "0")}
    assert got == wanted, (module, bus, words)


@pytest.mark.parametrize("bus", BUSES)
def test_every_module(describe, bus):
    overlays = trees.overlays("rpi", bus)
    assert overlays
    for path in overlays:
        assert_alike(describe, path.stem.removeprefix("monoled-").removesuffix(f"-{bus}"), bus)


@pytest.mark.parametrize("bus", BUSES)
def test_every_parameter(describe, bus):
    offered = parameters.offered(trees.overlay("rpi", f"sdo12864-{bus}"))
    for name in sorted(offered):
        words = parameters.EXAMPLES[name].split(",")
        if words[0].startswith(NEEDS_A_DEVICE_TREE):
            assert "for overlays alone" in describe("sdo12864", bus, words[-1]).stderr
        else:
            assert_alike(describe, "sdo12864", bus, *words)


@pytest.mark.parametrize("words", ["inverted=off", "contrast=3 external_vcc",
                                   "external_vcc contrast=3", "rotate=90 rotation=180"])
def test_parameters_act_from_left_to_right(describe, words):
    assert_alike(describe, "sdo12864", "spi", *words.split())

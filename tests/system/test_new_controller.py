# SPDX-License-Identifier: GPL-2.0-only
"""A controller is one description, as a copy of the project with other descriptions shows.

The CH1115 becomes an Acme XY1234. It has a status ID and a family of its own, so whatever else
named it would now be wrong. Two more are added: one with narrow RAM, and one with too much.
"""

import os
import shutil
import subprocess

import pytest

from tests.command.person import Person
from tests.harness import Machine, Picture, project
from tests.system.fault_tools import NO_CONSOLE, messages

pytestmark = pytest.mark.slow

DRIVER = "drivers/gpu/drm/monoled"
COMPATIBLE = "acme,xy1234-panel"
BUSES = ["i2c", "spi", "8080"]
ADDED = """
MONOLED_CHIP(XY96, "acme", "xy96", MONOLED_SOLOMON_64_ROWS, .ram_columns = 96,
             .pump_opcode = MONOLED_CHARGE_PUMP, .pump_microvolt = 7500000,
             .pump_levels = MONOLED_CHOICES({ 0, 0x10 }, { 7500000, 0x14 }), .contrast = 0x7f,
             .max_spi_hz = 10000000, .oscillator_khz = 370, .module = "ssd1306-96x16")
MONOLED_CHIP(XY160, "acme", "xy160", MONOLED_SINOWEALTH_COMMON, .ram_columns = 160,
             .ram_rows = 160, .scans_columns = true, .pump_levels = MONOLED_CHOICES({ 0, 0x80 }),
             .oscillator_khz = 720, .module = "sh1107-128x128")
"""


def replace(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.fixture(scope="module")
def copy(tmp_path_factory, kernel):
    root = tmp_path_factory.mktemp("project")
    shutil.copy(project.ROOT / "Makefile", root)
    for folder in ("debian", "drivers", "dts", "scripts", "tools"):
        shutil.copytree(project.ROOT / folder, root / folder)
    replace(root / DRIVER / "monoled_chip_sinowealth.h",
            'CH1115, "chipwealth", "ch1115"', 'XY1234, "acme", "xy1234"')
    with open(root / DRIVER / "monoled_chip_solomon.h", "a") as header:
        header.write(ADDED)
    for module in root.glob("dts/modules/ch1115*"):
        replace(module, "chipwealth,ch1115-panel", COMPATIBLE)

    project.script("build-modules", kernel.name, root / DRIVER, root / "modules")
    subprocess.run(["make", "-s", "-C", root, "command", "BUILD=build", f"-j{os.cpu_count()}",
                    f"COMMAND_ARCH={kernel.arch}"], env=project.environment(), check=True)
    return root


@pytest.fixture(scope="module")
def guest(boot, kernel, copy):
    machine = Machine(kernel_args=NO_CONSOLE, driver=sorted(copy.glob("modules/*.ko")),
                      packages=["monoled"], allow_log=["monoled-i2c .*"],
                      files={"/usr": copy / "build/command" / kernel.arch / "root"})
    for bus in BUSES:
        machine.panel(bus, "ch1115", bus, overlay=False,
                      properties={"compatible": COMPATIBLE, "solomon,segment-no-remap": True})
    machine.panel("narrow", "ssd1306-96x16",
                  properties={"compatible": "acme,xy96-panel", "solomon,width": None})
    machine.panel("huge", "sh1107-128x128", properties={"compatible": "acme,xy160-panel"})
    machine.bare_panel("read", "ch1115-88x48")
    machine.bare_panel("unread", "ch1115", sim={"unreadable": True})
    return boot(machine)


@pytest.mark.parametrize("name", [*BUSES, "narrow"])
def test_its_bus_module_is_loaded_and_drives_it(guest, name):
    panel = guest[name]
    with panel.kms() as kms:
        kms.show(Picture.card(*panel.size))
        panel.wait_for(Picture.card(*panel.size))


def test_ram_that_the_driver_cannot_hold_is_refused(guest):
    assert not guest["huge"].driver
    assert messages(guest["huge"], "the description of XY160 needs RAM of up to", guest.boot_log)


@pytest.mark.parametrize("name, module", [("read", "ch1115-88x48"), ("unread", "ch1115")])
def test_setup_finds_it(guest, name, module):
    person = Person(guest[name], guest[name].dev)
    assert person.answer() == 0, person.transcript
    guest.run("monoled detach")
    assert f"dtoverlay=monoled-{module}-i2c" in person.transcript
    tried = sum("Which letters" in question for question in person.questions)
    assert (tried == 1) == (name == "read")


def test_the_log_names_it_under_another_controllers_node(guest):
    panel = guest["read"]
    guest.run(["monoled", "attach", "ssd1306", *panel.attach_words], check=False)
    with panel.kms() as kms:
        kms.show(Picture.card(128, 64))
        guest.wait_until(lambda: messages(panel, "try the ch1115 module"))
    guest.run("monoled detach")
    panel.take_violations()

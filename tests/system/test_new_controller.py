# SPDX-License-Identifier: GPL-2.0-only
"""A controller is one description: in a copy of the project, the CH1115 becomes an Acme XY1234.

It has a status ID and a family of its own, so whatever else named it would now be wrong.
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
    machine.bare_panel("read", "ch1115-88x48")
    machine.bare_panel("unread", "ch1115", sim={"unreadable": True})
    return boot(machine)


@pytest.mark.parametrize("bus", BUSES)
def test_every_bus_loads_its_module_and_drives_it(guest, bus):
    panel = guest[bus]
    with panel.kms() as kms:
        kms.show(Picture.card(*panel.size))
        panel.wait_for(Picture.card(*panel.size))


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

# SPDX-License-Identifier: GPL-2.0-only
"""`monoled attach`, `detach` and `restore` on bare buses."""

import json
import shlex
import signal

import pytest

from tests.harness import Machine, Picture
from tests.system.fault_tools import FAULT_BEGINS, new_picture, show

ETC = "/etc/monoled"
REFUSED = r"error -E|probe .* failed"


@pytest.fixture(scope="module")
def guest(boot):
    machine = Machine(packages=["monoled"])
    spi = machine.bare_panel("spi", "sdo12864", "spi")
    machine.bare_panel("i2c", "ssd1306-128x32")
    machine.bare_panel("bridge", bus=machine.i2c(removable=True))
    machine.bare_panel("odd", address=0x3e)
    machine.panel("fixed", parameters="label=fixed")
    machine.regulator("other", spi.gpio, 5)
    machine.bare_panel("hat", "waveshare-1in3", "spi").gpio.name = "pinctrl-rp1"
    return boot(machine)


@pytest.fixture(autouse=True)
def tidy(guest):
    yield
    guest.run(f"rm -rf {ETC}; rmdir /sys/kernel/config/monoled/*/", check=False)


def attach(panel, module, *words):
    return panel.guest.run(["monoled", "attach", module, *panel.attach_words, *words]).stdout


def attached(guest):
    panels = json.loads(guest.run("monoled list --json").stdout)
    return {panel["name"]: panel for panel in panels if panel["attached"]}


def test_a_panel_is_lit_when_attach_returns(guest):
    panel = guest["i2c"]
    output = attach(panel, "ssd1306-128x32")
    assert panel.registers()["lit"]
    assert output == f"Attached ssd1306-128x32: 128x32, {panel.fb}, {panel.card}\n"
    assert attached(guest) == {"ssd1306-128x32": {
        "name": "ssd1306-128x32", "state": "lit", "bus": "i2c", "device": panel.device,
        "sysfs": panel.sysfs, "fb": panel.fb, "card": panel.card, "attached": True,
        "saved": False, "width": 128, "height": 32}}
    show(panel)
    guest.run("monoled detach")
    assert not panel.registers()["lit"] and not guest.exists(panel.sysfs)


def test_basic_commands_work_after_a_run_that_ended_in_a_narrow_window(guest):
    panel = guest["i2c"]
    attach(panel, "ssd1306-128x32")
    show(panel, show(panel).pasted(Picture.noise(20, 32, seed=1), 50, 0))
    assert panel.registers()["last_column"] < 127
    guest.run("monoled detach")
    attach(panel, "ssd1306-128x32", "basic")
    show(panel)


@pytest.mark.parametrize("pins", ["dc=GPIO24 reset=GPIO25", "DC=gpio24 reset-pin=sim-gpio0:25",
                                  "no_reset dc_pin={chip}:24 reset=/dev/{chip}:25"])
def test_spi_takes_parameters_and_gives_spidev_back(guest, pins):
    panel = guest["spi"]
    chip = guest.glob("/sys/devices/platform/sim-gpio0/gpiochip*")[0].rpartition("/")[2]
    guest.run(f"monoled attach SDO12864 {panel.dev} {pins.format(chip=chip)} rotate=180 "
              "contrast=0x20 'label=$(reboot) /x'")
    assert list(attached(guest)) == ["__reboot___x"] and not guest.exists(panel.dev)
    picture = new_picture(panel)
    panel.kms().show(picture)
    panel.wait_for(picture.rotated(180))
    assert panel.registers()["contrast"] == 0x20
    guest.run(["monoled", "detach", panel.fb])
    assert panel.driver == "spidev"


def test_a_raspberry_pi_has_the_overlays_pins(guest):
    guest.run(["monoled", "attach", "waveshare-1in3", guest["hat"].dev])
    show(guest["hat"])


@pytest.mark.parametrize("words, status, message", [
    ("ssd1306 {odd}", 1, "does not answer"),
    ("ssd1306 {odd} address=0x3e", 2, "--force"),
    ("ssd1306 {fixed}", 1, "in use by the panel 'fixed'"),
    ("ssd1306 {i2c} label=fixed", 1, "a panel called 'fixed' already"),
    ("ssd1306 {i2c} rotate=45", 2, "monoled: rotation is 45, must be 0, 90, 180 or 270"),
    ("ssd1306 /dev/i2c-77", 1, "there is no /dev/i2c-77"),
    ("sdo12864 {spi} dc=GPIO5", 1, "dc=GPIO5 is held by"),
    ("sdo12864 {spi} dc=GPIO999", 1, "dc: there is no GPIO 'GPIO999'"),
    ("sdo12864 {spi} dc=GPIO24 reset=sim-gpio0:24", 2, "the same line"),
])
def test_a_refusal_says_why_and_leaves_nothing(guest, words, status, message):
    guest.allow_log(REFUSED, FAULT_BEGINS)
    devices = guest.glob("/sys/bus/*/drivers/monoled-[is][2p]*/*")
    words = words.format(**{name: panel.dev for name, panel in guest.panels.items()})
    result = guest.run(f"monoled attach {words} --keep", check=False)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (status, "", 1)
    assert message in result.stderr
    assert guest.glob("/sys/bus/*/drivers/monoled-[is][2p]*/*") == devices
    assert not guest.exists("/sys/kernel/config/monoled/*") and not guest.exists(ETC)
    assert guest["spi"].driver == "spidev"


def test_an_interruption_leaves_nothing(guest):
    panel = guest["i2c"]
    process = guest.spawn(f"exec monoled attach ssd1306-128x32 {panel.dev} vcc_on_ms=1000")
    guest.wait_until(lambda: panel.driver)
    process.kill(signal.SIGTERM)
    assert process.wait() == 128 + signal.SIGTERM
    assert not guest.exists(panel.sysfs)


def test_detach_does_not_guess(guest):
    attach(guest["bridge"], "ssd1306")
    attach(guest["odd"], "ssd1306", "address=0x3e", "--force")
    for words, status, message in [("", 2, "name one: ssd1306, ssd1306_2"),
                                   ("fixed", 1, "comes from an overlay"),
                                   ("..", 1, "no panel '..' is attached")]:
        result = guest.run(f"monoled detach {words}", check=False)
        assert result.returncode == status and message in result.stderr
    guest.run("monoled detach ssd1306")
    assert list(attached(guest)) == ["ssd1306_2"]


def test_saved_panels_return_whatever_became_of_the_others(guest):
    guest.allow_log(FAULT_BEGINS)
    spi, bridge = guest["spi"], guest["bridge"]
    attach(spi, "sdo12864", "label=desk", "rotate=180", "--keep")
    attach(bridge, "ssd1306", "--keep")
    assert attached(guest)["desk"]["saved"]
    assert "still saved" in guest.run("monoled detach desk").stdout
    number = bridge.bus_number
    bridge.unplug_adapter()
    assert "ssd1306 waits for its bus" in guest.run("monoled restore spi9.0; monoled restore"
                                                    " && monoled detach desk").stdout
    bridge.plug_adapter()
    assert bridge.bus_number != number

    edited = guest.read(f"{ETC}/desk.conf").upper().replace("=", " \t= ").replace("\n", " \r\n  ")
    guest.write(f"{ETC}/desk.conf", edited.encode("utf-16"))
    guest.write(f"{ETC}/bad.conf", "module = ssd1306\n\nInk_Colour = blue\n")
    guest.write(f"{ETC}/big.conf", "#" * (64 * 1024 + 1))
    guest.run(f"mkdir {ETC}/directory.conf; mkfifo {ETC}/a-pipe.conf; touch {ETC}/status.ini")
    result = guest.run("monoled restore", check=False)
    assert result.returncode == 1
    assert result.stderr.replace(f"monoled: {ETC}/", "").splitlines() == [
        "a-pipe.conf: there is no line 'module = ...'",
        "bad.conf: line 3: unknown key 'Ink_Colour'; 'man monoled' has the list",
        "big.conf: larger than the limit of 64 KiB", "directory.conf: Is a directory"]
    assert list(attached(guest)) == ["desk", "ssd1306"]
    show(bridge)
    spi.kms().show(Picture.card(*spi.size))
    spi.wait_for(Picture.card(*spi.size).rotated(180))

    guest.run("monoled detach --forget desk; monoled detach --forget bad")
    assert not guest.exists(f"{ETC}/[db][ea][sd]*") and list(attached(guest)) == ["ssd1306"]


def test_keeping_again_replaces_only_that_panels_file(guest):
    panel = guest["i2c"]
    guest.run(f"umask 077; monoled attach ssd1306-128x32 {panel.dev} label=mine --keep")
    assert guest.run(f"stat -c %a {ETC} {ETC}/mine.conf").stdout.split() == ["755", "644"]
    guest.run("monoled detach")
    attach(panel, "ssd1306-128x32", "contrast=9", "--keep")
    guest.run("monoled detach")
    saved = guest.read(f"{ETC}/mine.conf")
    assert "contrast = 9" in saved

    for other, words in [(panel, "ssd1306-128x32 {} label=new"),
                         (guest["bridge"], "ssd1306 {} label=mine")]:
        result = guest.run(f"monoled attach {words.format(other.dev)} --keep", check=False)
        assert result.returncode == 1 and "detach --forget mine" in result.stderr
        assert not other.driver
    assert guest.glob(f"{ETC}/*") == [f"{ETC}/mine.conf"]
    assert guest.read(f"{ETC}/mine.conf") == saved
    guest.run("monoled detach --forget")
    assert not guest.glob(f"{ETC}/*")


def test_a_full_disk_costs_no_saved_panel(guest):
    panel = guest["i2c"]
    guest.run(f"mkdir {ETC}; mount -t tmpfs -o nr_blocks=1 none {ETC}")
    try:
        attach(panel, "ssd1306-128x32", "label=mine", "--keep")
        guest.run("monoled detach")
        saved = guest.read(f"{ETC}/mine.conf")
        result = guest.run(f"monoled attach ssd1306-128x32 {panel.dev} bpp=1 --keep", check=False)
        assert "No space left" in result.stderr and not panel.driver
        assert guest.run(f"cat {ETC}/*").stdout == saved + "\n"
    finally:
        guest.run(f"umount {ETC}")


def test_a_saved_panel_without_power_is_waited_for(guest):
    guest.allow_log(FAULT_BEGINS)
    panel = guest["i2c"]
    guest.run(f"mkdir {ETC}")
    guest.write(f"{ETC}/late.conf", f"module=ssd1306-128x32\ndevice={panel.dev}")
    panel.control("unplug")
    assert "keeps trying" in guest.run("monoled restore", check=False).stderr
    panel.control("replug")
    show(panel)


def on_usb(guest, ports, command):
    """Runs a command in whose sysfs the panels' adapters are like USB bridges, in these ports."""
    script = ["mount -t tmpfs none /tmp", "mkdir /tmp/bus"]
    for name, port in ports.items():
        panel = guest[name]
        usb, adapter = f"/tmp/devices/usb1/1-{port}", f"i2c-{panel.bus_number}"
        real = guest.run(f"realpath /sys/bus/i2c/devices/{adapter}").stdout.strip()
        script += [f"mkdir -p {usb}/{adapter}", f"echo 10c4 >{usb}/idVendor",
                   f"echo ea90 >{usb}/idProduct",
                   f"echo CP2112 SMBus Bridge on hidraw$$ >{usb}/{adapter}/name",
                   f"ln -s {usb}/{adapter} {real}/{panel.device} /tmp/bus"]
    script += ["mount --bind /tmp/bus /sys/bus/i2c/devices", command]
    return guest.run(f"unshare -m sh -ec {shlex.quote('; '.join(script))}").stdout


def test_a_bridge_may_move_but_not_take_its_twins_panel(guest):
    tall, flat = guest["bridge"], guest["i2c"]
    on_usb(guest, {"bridge": 1, "i2c": 2},
           f"monoled attach ssd1306 {tall.dev} label=a --keep; monoled detach; "
           f"monoled attach ssd1306-128x32 {flat.dev} label=b --keep; monoled detach")
    restore = "monoled restore; rmdir /sys/kernel/config/monoled/*"
    assert on_usb(guest, {"i2c": 2}, restore) == f"a waits for its bus\nAttached b on {flat.dev}\n"
    assert on_usb(guest, {"i2c": 2, "bridge": 4}, restore) == \
        f"Attached a on {tall.dev}\nAttached b on {flat.dev}\n"
    guest.run(f"echo force = on >>{ETC}/a.conf")
    assert on_usb(guest, {"i2c": 2, "bridge": 4}, restore).startswith("a waits for its bus\n")

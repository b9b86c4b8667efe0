# SPDX-License-Identifier: GPL-2.0-only
"""What the driver learns by reading on I2C, and the state file."""

import errno

import pytest

from tests.harness import Machine
from tests.system.fault_tools import (FAULT_BEGINS, FAULT_ENDS, NO_CONSOLE, PROMISE, draw,
                                      keep_flipping, messages, set_blank, settings, show)

INTERVAL = 2
SELF_RESET, WRONG_CHIP = "the panel had reset itself", "the chip is no"
WATCH, REFRESH = "solomon,watch-interval-sec", "solomon,refresh-interval-sec"
# name: the module, its adapter's properties and other options
WATCHED = {
    "ssd1306": ("ssd1306", {}, {}),
    "slow": ("sh1106", {"clock_frequency": 100000}, {}),
    "rails": ("dep128032f", {}, {"reset": True, "rails": "vdd vcc"}),
    "smbus": ("ssd1306-64x32", {"smbus_byte_only": True, "smbus_reads": True}, {}),
    "one-message": ("ssd1306-64x32", {"max_messages": 1}, {}),
    "own-supply": ("adafruit-featherwing", {}, {}),
    # An SH1107's bits, which SSD1306 has been seen to give too.
    "odd-id": ("ssd1306-64x32", {}, {"sim": {"status-id": 7}}),
}
LEFT_IN_PEACE = {
    "unreadable": ("ssd1306-64x32", {}, {"sim": {"unreadable": True}}),
    "always-on": ("ssd1306-64x32", {}, {"sim": {"constant-status": 0x00}}),
    "always-off": ("ssd1306-64x32", {}, {"sim": {"constant-status": 0x43}}),
    "always-ff": ("ssd1306-64x32", {}, {"sim": {"constant-status": 0xff}}),
    "no-reads": ("ssd1306-64x32", {"no_reads": True}, {}),
    "write-only": ("ssd1306-64x32", {"smbus_block_only": True}, {}),
}
# name: the module that is there, the one that the node names, and the log line
MISTAKEN = {
    "classic": ("sh1106", "ssd1306", "SSD1306, as its RAM can be read; try the sh1106 module"),
    "reverse": ("ssd1306", "sh1106", "SH1106, as its RAM cannot be read; try the ssd1306 module"),
    "square": ("sh1107-128x128", "sh1106", "SH1106, .*; try the sh1107-128x128 module"),
    "clone": ("ch1116", "ssd1306", "SSD1306, .*; try the ch1116 module"),
}


@pytest.fixture(scope="module")
def guest(boot):
    machine = Machine(kernel_args=NO_CONSOLE, settle=1)
    for name, (module, adapter, options) in {**WATCHED, **LEFT_IN_PEACE}.items():
        machine.panel(name, module, bus=machine.i2c(**adapter), properties={REFRESH: 0}, **options)
    machine.panel("unwatched", "ssd1306-64x32", properties={REFRESH: 0, WATCH: 0})
    return boot(machine)


@pytest.fixture
def panel(guest, request):
    panel = guest[getattr(request, "param", "ssd1306")]
    show(panel)
    panel.control("clear")
    return panel


def test_learning_whether_to_trust_costs_no_blink_and_no_log_line(guest):
    for panel in guest.panels.values():
        assert panel.counters()["display_ons"] == 1, panel.name
        assert not messages(panel, log=guest.boot_log)


@pytest.mark.parametrize("panel", WATCHED, indirect=True)
def test_an_idle_panel_that_resets_itself_is_back_in_time(panel):
    picture, wanted, before = panel.glass(), settings(panel), panel.driver_counters()
    # The second comes just after a read, and so waits longest.
    for harm in ("brown-out", "replug"):
        panel.control(harm)
        assert not panel.registers()["lit"]
        panel.wait_for(picture, PROMISE)
        panel.wait_quiet(0.1)
        assert settings(panel) == wanted

    after = panel.driver_counters()
    assert (after["self_resets"] - before["self_resets"], after["errors"]) == (2, before["errors"])
    line, = messages(panel)
    assert SELF_RESET in line


@pytest.mark.parametrize("panel", ["own-supply"], indirect=True)
def test_a_refresh_does_not_hide_a_self_reset(panel):
    """It would turn the display on, and leave the converter as the reset left it."""
    wanted, before = settings(panel), panel.driver_counters()["self_resets"]
    panel.set("watch_interval", 100)
    panel.control("brown-out")
    panel.set("refresh", 1)
    panel.wait_quiet()
    found = settings(panel), panel.driver_counters()["self_resets"]
    panel.set("watch_interval", INTERVAL)
    assert found == (wanted, before + 1)


def test_constant_drawing_does_not_put_the_watch_off(guest, panel):
    keep_flipping(panel, interval_us=200000)
    guest.sleep(0.5)
    panel.control("brown-out")
    panel.wait_registers(PROMISE, lit=1)


@pytest.mark.parametrize("panel", ["ssd1306", "one-message"], indirect=True)
def test_the_watch_takes_under_a_thousandth_of_the_bus(guest, panel):
    before = panel.driver_counters()
    guest.sleep(10 * INTERVAL)

    counters, after = panel.counters(), panel.driver_counters()
    assert counters["reads"] in (9, 10, 11) and not counters["transfers"]
    assert counters["read_clocks"] < 400000 * 10 * INTERVAL / 1000
    assert abs(after["reads"] - before["reads"] - counters["reads"]) <= 1
    assert (after["transfers"], after["bytes"]) == (before["transfers"], before["bytes"])


@pytest.mark.parametrize("panel", LEFT_IN_PEACE, indirect=True)
def test_a_panel_with_no_status_is_left_to_the_refresh(guest, panel):
    picture, before = panel.glass(), panel.driver_counters()
    panel.control("brown-out")
    guest.sleep(3 * INTERVAL)
    assert panel.driver_counters() == before and not before["errors"]

    panel.set("refresh", 1)
    panel.wait_for(picture)
    assert not messages(panel)


def test_one_failed_read_costs_neither_a_blink_nor_the_watch(guest, panel):
    panel.control(f"fail-reads 1 {errno.EAGAIN}")
    guest.sleep(2 * INTERVAL)
    counters = panel.counters()
    assert (counters["failed_reads"], counters["transfers"]) == (1, 0)

    panel.control("fail-reads 1")
    panel.set("reinit", 1)
    panel.wait_quiet()
    assert panel.counters()["failed_reads"] == 2
    panel.control("brown-out")
    panel.wait_registers(PROMISE, lit=1)


@pytest.mark.parametrize("panel", ["odd-id"], indirect=True)
def test_a_panel_that_stops_being_readable_blinks_only_once(guest, panel):
    guest.allow_log(FAULT_BEGINS)
    panel.control("fail-reads 1000")
    guest.sleep(10 * INTERVAL)
    counters = panel.counters()
    assert counters["display_ons"] == 1 and counters["failed_reads"] <= 4
    assert panel.get("state") == "lit"
    panel.control("heal")


def test_the_watch_stops_while_the_panel_is_off(guest, panel):
    set_blank(panel, True)
    panel.control("clear")
    guest.sleep(3 * INTERVAL)
    assert not panel.counters()["reads"] and panel.get("state") == "off"
    set_blank(panel, False)
    assert panel.get("state") == "lit"


def test_the_watch_can_be_turned_off_and_on_again(guest, panel):
    assert panel.get("watch_interval") == str(INTERVAL)
    panel.set("watch_interval", 0)
    panel.control("clear")
    panel.set("reinit", 1)
    panel.wait_quiet()
    panel.control("brown-out")
    guest.sleep(3 * INTERVAL)
    assert not panel.counters()["reads"] and not panel.registers()["lit"]

    panel.set("watch_interval", INTERVAL)
    panel.wait_registers(PROMISE, lit=1)


def test_a_watch_that_was_off_from_the_start_can_be_turned_on(guest):
    panel = guest["unwatched"]
    assert panel.get("watch_interval") == "0" and not panel.driver_counters()["reads"]
    panel.set("watch_interval", 1)
    guest.sleep(PROMISE)
    assert panel.counters()["display_ons"] == 2

    panel.control("brown-out")
    panel.wait_registers(2, lit=1)


def test_a_program_can_wait_for_an_idle_panel_to_go_and_come_back(guest, panel):
    guest.allow_log(FAULT_BEGINS)
    picture = draw(panel)
    panel.wait_for(picture)
    watcher = guest.spawn(["follow", f"{panel.sysfs}/state"])
    assert watcher.readline() == "lit"

    panel.control("unplug")
    assert watcher.readline(PROMISE) == "unreachable"
    guest.sleep(10)
    panel.control("replug")
    assert watcher.readline(PROMISE) == "lit" and panel.glass() == picture
    begins, ends = messages(panel)
    assert FAULT_BEGINS in begins and FAULT_ENDS in ends


def test_another_chip_than_the_node_names_is_pointed_out_once(boot_for_test):
    machine = Machine(kernel_args=[NO_CONSOLE, "fw_devlink=permissive"],
                      allow_log=[WRONG_CHIP, FAULT_BEGINS, "deferred probe pending"])
    # Each waits for its reset line, since a violation during the boot could not be taken.
    for name, (module, named, _) in MISTAKEN.items():
        machine.panel(name, module, overlay=named, reset=True, gpio=machine.gpio(late=True))
    machine.panel("late", "sh1106", overlay="ssd1306", reset=True, gpio=machine.gpio(late=True),
                  sim={"control": "unplug"}, properties={"solomon,vdd-on-delay-ms": 1000})
    guest = boot_for_test(machine)
    for name, nodes in machine.panels.items():
        guest.write("/sys/bus/platform/drivers/monoled-sim-gpio/bind", nodes.gpio.name)
        guest.wait_until(lambda: guest.exists(f"{guest[name].sysfs}/state"))

    late = guest["late"]
    assert late.get("state") == "starting"
    guest.sleep(1.5)
    assert late.get("state") == "unreachable"
    late.control("replug")
    for panel in guest.panels.values():
        panel.set("reinit", 1)
    guest.sleep(PROMISE)

    for name, (_, _, text) in {**MISTAKEN, "late": MISTAKEN["classic"]}.items():
        lines = messages(guest[name], WRONG_CHIP)
        assert len(lines) == 1 and messages(guest[name], text, lines), (name, lines)
        assert guest[name].take_violations(), "the driver must not switch controllers"

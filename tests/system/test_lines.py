# SPDX-License-Identifier: GPL-2.0-only
"""Reset and D/C lines that panels share, and lines that cannot be set."""

import errno

import pytest

from tests.harness import Machine
from tests.harness.machine import ACTIVE_HIGH, ACTIVE_LOW, DC_LINE, RESET_LINE
from tests.system.fault_tools import (FAULT_BEGINS, FAULT_ENDS, NO_CONSOLE, PROMISE, draw,
                                      messages, set_blank, show)
from tests.system.test_configfs import ROOT, attach

SMALL = "ssd1306-64x32"
TAKEN = "-gpios is taken by another device"
OTHER_FLAGS = "reset-gpios has other flags than on the panel that shares the line"
PAIRS = ["i2c", "spi", "supplied"]


def add_pair(machine, name, interface, modules=(SMALL, SMALL), sims=({}, {}), gpio=None,
             properties=({}, {})):
    """Two panels on one bus, with all of their lines in common."""
    bus, gpio = (machine.i2c if interface == "i2c" else machine.spi)(), gpio or machine.gpio()
    for index, module in enumerate(modules):
        machine.panel(f"{name}-{index}", module, interface, bus=bus, gpio=gpio, reset=True,
                      address=index + 0x3c * (interface == "i2c"), sim=sims[index],
                      properties={"solomon,refresh-interval-sec": 0, **properties[index]})


@pytest.fixture(scope="module")
def guest(boot):
    machine = Machine(kernel_args=NO_CONSOLE, settle=1, load=["monoled-configfs"],
                      allow_log=[FAULT_BEGINS, TAKEN, OTHER_FLAGS, "probe.* failed with",
                                 "reset-gpios is active-high"])

    add_pair(machine, "i2c", "i2c")
    add_pair(machine, "spi", "spi", (SMALL, "sh1106"), gpio=machine.gpio(can_sleep=True))
    gpio = machine.gpio()
    supply = {"vdd-supply": machine.regulator("common", gpio, 28)}
    add_pair(machine, "supplied", "i2c", gpio=gpio, properties=(supply, supply))
    for fitted in (0, 1):
        add_pair(machine, f"fitted{fitted}", "i2c", ("ssd1309", "waveshare-2in23"),
                 [{"absent": index != fitted} for index in (0, 1)])

    gpio = machine.gpio()
    add_pair(machine, "flags", "i2c", sims=[{"reset-line": None}] * 2, gpio=gpio,
             properties=({}, {"reset-gpios": [gpio, RESET_LINE, ACTIVE_HIGH]}))
    gpio = machine.gpio()
    for name, line in (("reset", RESET_LINE), ("dc", DC_LINE)):
        machine.regulator(f"holder-of-{name}", gpio, line)
    machine.panel("foreign-reset", SMALL, gpio=gpio, reset=True, sim={"reset-line": None})
    machine.panel("foreign-dc", SMALL, "spi", gpio=gpio, reset=False)
    gpio = machine.gpio()
    machine.panel("twice", SMALL, "spi", gpio=gpio, sim={"reset-line": None},
                  properties={"reset-gpios": [gpio, DC_LINE, ACTIVE_LOW]})

    first = machine.panel("with-node", SMALL, "spi")
    bus = machine.spi()
    for address in (0, 1):
        machine.bare_panel(f"bare-{address}", interface="spi", bus=bus, gpio=first.gpio,
                           address=address)

    for interface in ("spi", "8080"):
        machine.panel(f"expander-{interface}", SMALL if interface == "spi" else "sog12864b",
                      interface, gpio=machine.gpio(can_sleep=True))
    return boot(machine)


@pytest.fixture
def pair(guest, request):
    """Each shows a picture of its own."""
    pair = [guest[f"{getattr(request, 'param', 'i2c')}-{index}"] for index in (0, 1)]
    for panel in pair:
        show(panel)
        panel.control("clear")
    return pair


def undisturbed(panel):
    counters = panel.counters()
    return panel.registers()["lit"] and not counters["resets"] + counters["display_offs"]


@pytest.mark.parametrize("fitted", [0, 1])
def test_the_factory_may_fit_either_of_two_panels(guest, fitted):
    present, absent = guest[f"fitted{fitted}-{fitted}"], guest[f"fitted{fitted}-{1 - fitted}"]
    show(present)
    present.control("clear")
    for blank in (True, False):
        set_blank(absent, blank)
        guest.sleep(PROMISE)
    assert undisturbed(present)
    assert (present.get("state"), absent.get("state")) == ("lit", "unreachable")

    set_blank(present, True)
    set_blank(present, False)
    show(present)


@pytest.mark.parametrize("pair", ["spi"], indirect=True)
def test_panels_with_one_dc_line_draw_at_the_same_time(pair):
    clients = [panel.kms() for panel in pair]
    pictures = [panel.glass() for panel in pair]
    for kms, picture in zip(clients, pictures):
        kms.show(picture)
    for kms, picture in zip(clients, pictures):
        kms.play([picture.inverted(), picture], wait=False, repeat=15)
    for kms in clients:
        kms.finish()

    for panel, picture in zip(pair, pictures):
        panel.wait_for(picture)
        assert panel.counters()["transfers"] >= 30


@pytest.mark.parametrize("pair", PAIRS, indirect=True)
def test_one_panel_recovers_and_blanks_unseen_by_the_other(guest, pair):
    guest.allow_log("SPI transfer failed|failed to transfer one message")
    one, other = pair
    one.control("fail 5")
    picture = draw(one)
    one.wait_for(picture, PROMISE)
    set_blank(one, True)
    assert not one.registers()["lit"]
    set_blank(one, False)
    assert one.glass() == picture and undisturbed(other)


def test_a_blank_over_a_dead_bus_does_not_reset_the_other(guest, pair):
    one, other = pair
    one.control("fail 0 lasting")
    set_blank(one, True)
    guest.sleep(PROMISE)
    assert undisturbed(other) and one.get("state") == "unreachable"

    set_blank(other, True)
    one.wait_registers(PROMISE, lit=0)
    one.control("heal")
    for panel in pair:
        set_blank(panel, False)
        show(panel)


@pytest.mark.parametrize("pair", PAIRS, indirect=True)
def test_reinit_resets_both_and_both_come_back(guest, pair):
    pictures = [panel.glass() for panel in pair]
    pair[0].set("reinit", 1)
    guest.sleep(1)
    assert [panel.glass() for panel in pair] == pictures
    guest.sleep(PROMISE)
    assert [panel.counters()["resets"] for panel in pair] == [1, 1]
    assert not messages(pair[1])


def test_an_unplugged_panel_costs_the_other_one_reset_when_it_returns(guest, pair):
    one, other = pair
    pictures = [panel.glass() for panel in pair]
    one.control("unplug")
    guest.sleep(20)
    assert undisturbed(other) and one.get("state") == "unreachable"

    one.control("replug")
    guest.sleep(PROMISE)
    assert [panel.glass() for panel in pair] == pictures and other.counters()["resets"] == 1


def test_the_first_to_wake_resets_both(pair):
    pictures = [panel.glass() for panel in pair]
    for blank in (True, False):
        for panel in pair:
            set_blank(panel, blank)
    assert [panel.glass() for panel in pair] == pictures
    assert [panel.counters()["resets"] for panel in pair] == [1, 1]


@pytest.mark.parametrize("pair", ["supplied"], indirect=True)
def test_the_last_to_blank_lowers_the_line_before_their_supply(pair):
    pictures = [panel.glass() for panel in pair]
    files = " ".join(f"{panel.backlight}/bl_power" for panel in pair)
    for blank in (4, 0):
        pair[0].guest.run(f"echo {blank} | tee {files}")
        pair[0].guest.sleep(1)
    assert [panel.glass() for panel in pair] == pictures
    assert [panel.counters()["power_ups"] for panel in pair] == [1, 1]


@pytest.mark.parametrize("pair", ["i2c", "spi"], indirect=True)
def test_either_may_be_unbound_and_the_last_frees_the_lines(guest, pair):
    def requested():
        return guest.read("/sys/kernel/debug/gpio").count("|reset")

    for one, other in (pair, reversed(pair)):
        other.control("clear")
        one.unbind()
        show(other)
        one.bind()
        show(one)
        assert undisturbed(other)

    before = requested()
    for panel in pair:
        panel.unbind()
    assert requested() == before - 1
    for panel in pair:
        panel.bind()
        show(panel)


def test_panels_from_configfs_share_with_a_node_and_with_each_other(guest):
    with_node, *bare = panels = [guest[name] for name in ("with-node", "bare-0", "bare-1")]
    guest.run("mount -t configfs none /sys/kernel/config")
    for panel in bare:
        attach(panel, panel.name)
    pictures = [draw(panel) for panel in panels]
    bare[1].set("reinit", 1)
    guest.sleep(1)
    assert [panel.glass() for panel in panels] == pictures

    with_node.unbind()
    guest.run(["rmdir", f"{ROOT}/bare-0"])
    show(bare[1])
    with_node.bind()
    show(with_node)


@pytest.mark.parametrize("name, line", [("foreign-reset", "reset"), ("foreign-dc", "dc"),
                                        ("twice", "(reset|dc)")])
def test_a_line_with_another_use_is_refused_by_name(guest, name, line):
    panel = guest[name]
    assert not panel.driver and len(messages(panel, line + TAKEN, guest.boot_log)) == 1


def test_panels_must_agree_on_a_lines_polarity(guest):
    refused, = [panel for panel in (guest["flags-0"], guest["flags-1"]) if not panel.driver]
    assert messages(refused, OTHER_FLAGS, guest.boot_log)


@pytest.mark.parametrize("interface, line", [("spi", "dc"), ("spi", "reset"), ("8080", "dc"),
                                             ("8080", "wr")])
def test_a_line_that_cannot_be_set_is_named_and_retried(guest, interface, line):
    panel = guest[f"expander-{interface}"]
    panel.control(f"fail-pin {line} 1 {errno.EIO} lasting")
    picture = draw(panel)
    if line == "reset":
        panel.set("reinit", 1)
    guest.sleep(2)
    assert panel.get("state") == "unreachable"

    panel.control("heal")
    panel.wait_for(picture, PROMISE)
    guest.sleep(0.1)
    begins, ends = messages(panel)
    assert f"(-EIO): cannot set {line}-gpios" in begins and FAULT_ENDS in ends
    if line == "wr":
        # The strobe that was stuck ends after the reset pulse, and leaves a byte for the no-ops.
        panel.take_violations()

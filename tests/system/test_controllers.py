# SPDX-License-Identifier: GPL-2.0-only
"""The SH1107, CH111x, 39-row and unknown controllers: pictures, registers, recovery and cost."""

import itertools

import pytest

from tests.bench.common import scene_pictures
from tests.dts import parameters
from tests.harness import Machine, Picture
from tests.harness.project import BUILD, make
from tests.system.fault_tools import (FAULT_BEGINS, FAULT_ENDS, NO_CONSOLE, SPI_CORE_ERRORS,
                                      settings)

I2C_ONLY = ["adafruit-featherwing", "m5stack-unit-oled", "seeed-grove-1in12"]
# What the picture alone does not show, from each board's library or else the reset values.
MODULES = {
    "sh1107-128x128": dict(contrast=0x80, clock=0x50, precharge=0x22, vcomh=0x35, pump=0x81),
    "sh1107-128x64": dict(multiplex=0x3f, offset=0x60, pump=0x81),
    "sh1107-128x80": dict(multiplex=0x4f, offset=0x68, pump=0x81),
    "sh1107-96x96": dict(multiplex=0x5f, offset=0x70, pump=0x81),
    "adafruit-featherwing": dict(contrast=0x4f, clock=0x51, offset=0x60, pump=0x80),
    "adafruit-1in12": dict(contrast=0x4f, clock=0x51, pump=0x80),
    "waveshare-1in3-c": dict(contrast=0x6f, clock=0x41, offset=0x60, pump=0x80),
    "waveshare-1in5-b": dict(contrast=0x6f, clock=0x80, precharge=0x1d, pump=0x80),
    "pimoroni-1in12": dict(pump=0x81),
    "seeed-grove-1in12": dict(contrast=0x80, precharge=0x1f, vcomh=0x27, pump=0x80),
    "m5stack-unit-oled": dict(pump=0x8b),
    "ch1115": dict(clock=0xa0, vcomh=0x40, pump=0x8b, pump_voltage=1, iref=0),
    "ch1115-88x48": dict(pump=0x8b, pump_voltage=2),
    "ch1116": dict(pump=0x8b, pump_voltage=3, iref=0),
    "ssd1316-128x32": dict(contrast=0x45, clock=0x80, vcomh=0x20, pump=0x15, iref=0),
    "ssd1316-96x32": dict(contrast=0x45, clock=0x80, pump=0x15),
    "ssd1307-128x32": dict(clock=0xa1, precharge=0x51, vcomh=0x20),
}
# Upright on I2C, and turned on SPI.
ROWS = {f"{module}-i2c": (module, "i2c", 0) for module in MODULES} | {
    f"{module}-spi": (module, "spi", angle) for module, angle in
    zip([name for name in MODULES if name not in I2C_ONLY], itertools.cycle([90, 180, 270]))}

# name: module, interface, angle, further options
OTHERS = {
    **{f"{module}-turned": (module, "i2c", 180, {}) for module in I2C_ONLY},
    "sh1107-3wire": ("sh1107-96x96", "spi-3wire", 270, dict(rails="vdd vbat")),
    "sh1107-8080": ("sh1107-128x128", "8080", 0, dict(overlay=False, properties={
        "compatible": "sinowealth,sh1107-panel", "solomon,segment-no-remap": True})),
    "sh1107-far-page": ("sh1107-128x64", "i2c", 0, dict(properties={
        "solomon,page-offset": 7, "width-mm": 29, "height-mm": 15})),
    "ch1115-3wire": ("ch1115", "spi-3wire", 0, dict(rails="vdd vbat")),
    "ch1116-3wire": ("ch1116", "spi-3wire", 0, dict(rails="vdd vbat")),
    "ssd1316-3wire": ("ssd1316-128x39", "spi-3wire", 0, dict(
        overlay="ssd1316-128x32", rails="vdd vbat", properties={"solomon,height": 39})),
    "ssd1307-3wire": ("ssd1307-128x32", "spi-3wire", 0, dict(rails="vdd vcc", pwm=True)),
}
# Glass, and the overlay that is told to keep to the basic commands.
BASIC = {"ssd1306-clone": "ssd1306", "sh1106": "sh1106", "ch1116": "sh1106",
         "ssd1306-128x32": "ssd1306-128x32", "sh1107-128x64": "sh1107-128x64",
         "ssd1316-128x32": "ssd1316-128x32"}
FRUGAL = ["sh1107-128x128", "sh1107-128x64", "sh1107-128x80", "sh1107-96x96", "waveshare-1in5-b"]


def add_panel(machine, name, module, interface, angle, properties=(), **options):
    machine.panel(name, module, interface, properties={"rotation": angle, **dict(properties)},
                  **options)


@pytest.fixture(scope="module")
def shipped(boot):
    machine = Machine(kernel_args=NO_CONSOLE)
    for name, (module, bus, angle) in ROWS.items():
        # Wired as the manual says, whatever the overlay does, and left in a mess by its last user.
        gpio = machine.gpio()
        pins = ({"dc": 24, "reset": 25} if bus == "spi" else {}) | parameters.own_pins(module, bus)
        sim = {"reset-line": None, "control": "dirty",
               "address": parameters.address(module) if bus == "i2c" else 0,
               **{f"{pin}-line": [gpio, line] for pin, line in pins.items()}}
        add_panel(machine, name, module, bus, angle, gpio=gpio, sim=sim)
    return boot(machine)


@pytest.fixture(scope="module")
def guest(boot):
    machine = Machine()
    for module in FRUGAL:
        machine.panel(module, module)
    for name, (*words, options) in OTHERS.items():
        add_panel(machine, name, *words, **options)
    for glass, overlay in BASIC.items():
        machine.panel(f"basic-{glass}", glass, overlay=overlay,
                      properties={"solomon,basic-commands": True, "solomon,page-offset":
                                  2 if glass == "ssd1306-128x32" else None})
    guest = boot(machine)
    for panel in guest.panels.values():
        panel.set("refresh_interval", 0)
    return guest


def scrolled(size, offsets):
    width, height = size
    document = Picture.noise(width, height + max(offsets), seed=3)
    return [document.cropped(0, offset, width, height) for offset in offsets]


def show_and_recover(panel, angle=0):
    def check(picture):
        panel.wait_for(picture.rotated(-angle))

    panel.guest.allow_log("|".join([FAULT_BEGINS, FAULT_ENDS, *SPI_CORE_ERRORS]))
    with panel.kms() as kms:
        # Far enough for the start line to pass the end of a 39-row RAM.
        pictures = [Picture.card(*kms.size), *scrolled(kms.size, [0, 1, 14, 27, 40])]
        for picture in pictures:
            kms.show(picture)
            check(picture)
        wanted = settings(panel)

        panel.control("brown-out")
        panel.set("reinit", 1)
        check(pictures[-1])
        if panel.bus != "platform":
            panel.control("fail 40")
            kms.show(pictures[0])
            check(pictures[0])
        kms.dpms(False)
        panel.wait_registers(lit=0)
        kms.dpms(True)
        panel.wait_registers(**wanted)
    return wanted


@pytest.mark.parametrize("name", ROWS)
def test_a_module_shows_its_picture_and_recovers(shipped, name):
    module, _, angle = ROWS[name]
    registers = show_and_recover(shipped[name], angle)
    assert {key: registers[key] for key in MODULES[module]} == MODULES[module]


@pytest.mark.parametrize("name", OTHERS)
def test_other_buses_and_switched_supplies(guest, name):
    show_and_recover(guest[name], OTHERS[name][2])


def test_the_sh1107s_mode_is_that_of_the_glass_and_not_of_the_ram(guest):
    info = guest["sh1107-far-page"].kms().info
    assert (info.width, info.height, info.width_mm, info.height_mm) == (128, 64, 29, 15)
    assert info.refresh == round(720e3 / (54 * 64))


def clocks(panel, kms, pictures):
    """Of each update after the first picture, on average."""
    kms.show(pictures[0])
    panel.wait_quiet(0.05)
    panel.control("clear")
    kms.play(pictures[1:])
    assert panel.glass() == pictures[-1]
    return panel.counters()["clocks"] / (len(pictures) - 1)


@pytest.mark.parametrize("module", ["sh1107-128x128", "sh1107-128x64"])
def test_the_sh1107_sends_only_what_changed(guest, module):
    panel = guest[module]
    make(f"BUILD={BUILD}", BUILD / "bench/draw-scene")
    dashboard = [Picture.blank(*panel.size).pasted(picture, 0, 0)
                 for picture in scene_pictures("dashboard", 41)]
    # Nine clocks for each byte of the glass is less than any real frame costs.
    full_frame = 9 * panel.size[0] * panel.size[1] / 8
    with panel.kms() as kms:
        assert clocks(panel, kms, dashboard[:1] * 3) == 0
        assert 0 < clocks(panel, kms, dashboard) <= full_frame / 10


@pytest.mark.parametrize("module", FRUGAL)
def test_a_console_on_the_sh1107_scrolls_by_the_start_line(guest, module):
    panel = guest[module]
    for _, _, before in panel.take_console().scroll(3):
        assert panel.registers()["start_line"] == (before - 8) % 128
        # The new line, once blank and once filled.
        assert panel.counters()["data_bytes"] <= 2 * panel.size[0]


@pytest.mark.parametrize("glass", BASIC)
def test_basic_commands_light_clones_and_originals(guest, glass):
    panel = guest[f"basic-{glass}"]
    show_and_recover(panel)
    with panel.kms() as kms:
        first, second = scrolled(panel.size, [0, 8])
        clocks(panel, kms, [first, second])
        assert panel.registers()["start_line"] == 0

        speck = second.pasted(second.cropped(40, 9, 1, 1).inverted(), 40, 9)
        clocks(panel, kms, [second, speck])
        assert panel.counters()["data_bytes"] == 1

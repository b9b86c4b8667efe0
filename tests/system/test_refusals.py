# SPDX-License-Identifier: GPL-2.0-only
"""A wrong value in a node is refused in one line, and an unknown property warned of."""

import pytest

from tests.harness import Machine, Picture

# module, property, value, what it must be
REFUSED = [
    ("ssd1306", "solomon,width", 0, "1 to 128"),
    ("ssd1306", "solomon,width", 129, "1 to 128"),
    ("sdo12864", "solomon,width", 133, "1 to 132"),
    ("ssd1306", "solomon,height", 0, "16 to 64"),
    ("ssd1306", "solomon,height", 15, "16 to 64"),
    ("sdo12864", "solomon,height", 0, "1 to 64"),
    ("ssd1306", "solomon,height", 65, "16 to 64"),
    ("ssd1306", "solomon,col-offset", 1, "0 to 0"),
    ("sdo12864", "solomon,col-offset", 5, "0 to 4"),
    ("sdo12864", "solomon,col-offset", 0xffffffff, "0 to 4"),
    ("dep128032f", "solomon,page-offset", 5, "0 to 4"),
    ("ssd1306", "solomon,com-offset", 64, "0 to 63"),
    ("ssd1306", "solomon,prechargep1", 0, "1 to 15"),
    ("ssd1306", "solomon,prechargep2", 16, "1 to 15"),
    ("ssd1306", "solomon,dclk-div", 0, "1 to 16"),
    ("ssd1306", "solomon,dclk-div", 17, "1 to 16"),
    ("ssd1306", "solomon,dclk-frq", 16, "0 to 15"),
    ("ssd1306", "solomon,contrast", 256, "0 to 255"),
    ("dep128032f", "solomon,contrast", 0, "1 to 255"),
    ("dep128032f", "solomon,vcomh", 0x40, "0, 16, 32 or 48"),
    ("sog12864b", "solomon,vcomh", 0x40, "0, 52 or 60"),
    ("sdo12864", "solomon,vcomh", 256, "0 to 255"),
    ("sog12864b", "solomon,charge-pump-microvolt", 7500000, "0"),
    ("ssd1306", "solomon,charge-pump-microvolt", 9000000, "0 or 7500000"),
    ("ssd1306", "solomon,iref-microamp", 30, "0"),
    ("dep128032f", "solomon,iref-microamp", 20, "0, 19 or 30"),
    ("dep128032f", "solomon,vdd-on-delay-ms", 19, "20 to 1000"),
    ("sdo12864", "solomon,reset-pulse-us", 9, "10 to 1000000"),
    ("ssd1306", "solomon,reset-delay-us", 2, "3 to 1000000"),
    ("ssd1306", "solomon,vcc-on-delay-ms", 99, "100 to 1000"),
    ("ssd1306", "solomon,vcc-off-delay-ms", 1001, "100 to 1000"),
    ("ssd1306", "solomon,refresh-interval-sec", 86401, "0 to 86400"),
    ("ssd1306", "solomon,idle-dim-sec", 86401, "0 to 86400"),
    ("ssd1306", "solomon,idle-sleep-sec", 86401, "0 to 86400"),
    ("ssd1306", "solomon,orbit-interval-sec", 86401, "0 to 86400"),
    ("ssd1306", "solomon,dim-contrast", 256, "0 to 255"),
    ("ssd1306", "solomon,fbdev-bpp", 8, "1, 16 or 32"),
    ("ssd1306", "solomon,max-transfer-bytes", 1, "2 to 65535"),
    ("ssd1306", "rotation", 45, "0, 90, 180 or 270"),
    ("ssd1306", "width-mm", 1001, "0 to 1000"),
    ("ssd1306", "solomon,watch-interval-sec", 86401, "0 to 86400"),
    ("sh1107-128x64", "solomon,height", 129, "1 to 128"),
    ("sh1107-128x64", "solomon,com-offset", 128, "0 to 127"),
    ("sh1107-128x64", "solomon,page-offset", 9, "0 to 8"),
    ("sh1107-96x96", "solomon,col-offset", 33, "0 to 32"),
    ("sh1107-128x64", "solomon,charge-pump-microvolt", 8000000, "0"),
    ("sh1107-128x64", "sinowealth,boost-hz", 0,
     "300000, 350000, 400000, 450000, 500000, 550000, 600000 or 650000"),
    ("ch1115", "solomon,width", 129, "1 to 128"),
    ("ch1115", "solomon,charge-pump-microvolt", 6400000,
     "0, 7400000, 8000000, 9000000 or 10000000"),
    ("ch1116", "solomon,iref-microamp", 30, "0, 200, 300, 400 or 500"),
    ("ssd1316-128x32", "solomon,height", 40, "9 to 39"),
    ("ssd1316-128x32", "solomon,com-offset", 39, "0 to 38"),
    ("ssd1316-128x32", "solomon,page-offset", 1, "0 to 0"),
    ("ssd1307-128x32", "solomon,charge-pump-microvolt", 7500000, "0"),
]

# name: module, interface, properties, the reason given
MALFORMED = {
    "text": ("ssd1306", "i2c", {"solomon,width": "wide"}, "solomon,width must be one 32-bit cell"),
    "empty": ("ssd1306", "spi", {"solomon,height": True}, "solomon,height must be one 32-bit cell"),
    "two-wrong": ("ssd1306", "spi", {"solomon,width": 200, "solomon,height": 200},
                  "solomon,width is 200, must be 1 to 128"),
    "parallel": ("sdo12864", "8080", {"solomon,height": 65},
                 "solomon,height is 65, must be 1 to 64"),
    "foreign": ("sdo12864", "i2c", {"solomon,com-lrremap": True},
                "solomon,com-lrremap is set, must be absent on SH1106"),
    "no-pads": ("sh1107-128x64", "i2c", {"solomon,com-seq": True},
                "solomon,com-seq is set, must be absent on SH1107"),
    "no-boost": ("sh1106", "i2c", {"sinowealth,boost-hz": 300000},
                 "sinowealth,boost-hz is set, must be absent on SH1106"),
    "lookup": ("waveshare-2in23", "i2c", {"solomon,lookup-table": bytes([63, 63, 30, 63])},
               "solomon,lookup-table has 30, must be 31 to 63"),
    "no-dc": ("waveshare-2in23", "spi", {"dc-gpios": None},
              "dc-gpios is absent, must be set on SSD1305"),
}

# name: module, properties, the registers that result
LIMITS = {
    "lowest": ("ssd1315", {"contrast": 1, "prechargep1": 1, "prechargep2": 1, "dclk-div": 1,
                           "dclk-frq": 0, "vcomh": 0, "iref-microamp": 19, "reset-pulse-us": 3,
                           "reset-delay-us": 3, "charge-pump-microvolt": 8500000},
               dict(contrast=1, precharge=0x11, clock=0x00, vcomh=0, iref=0x10, pump=0x94)),
    "highest": ("ssd1315", {"contrast": 255, "prechargep1": 15, "prechargep2": 14, "dclk-div": 16,
                            "dclk-frq": 15, "vcomh": 0x30, "iref-microamp": 30,
                            "charge-pump-microvolt": 9000000},
                dict(contrast=255, precharge=0xef, clock=0xff, vcomh=0x30, iref=0x30, pump=0x95)),
    "sh1106": ("sdo12864", {"contrast": 0, "vcomh": 255, "charge-pump-microvolt": 6400000,
                            "reset-pulse-us": 10, "reset-delay-us": 3},
               dict(contrast=0, vcomh=255, pump=0x8b, pump_voltage=0)),
    "last-page": ("dep128032f", {"page-offset": 4, "no-start-line": True}, dict(start_line=32)),
    "sh1107": ("sh1107-128x64", {"prechargep1": 0}, dict(precharge=0x20)),
    "ch1115": ("ch1115", {"charge-pump-microvolt": 10000000, "iref-microamp": 500},
               dict(pump_voltage=0, iref=0x07)),
    "ssd1316": ("ssd1316-128x32", {"charge-pump-microvolt": 9000000, "iref-microamp": 10},
                dict(pump=0x14, iref=0x10)),
}

# A property that nobody reads, and the nearest that the driver knows.
UNKNOWN = {"solomon,com-invdr": "solomon,com-invdir", "solomn,contrast": "solomon,contrast",
           "rotate": "rotation", "reset_gpios": "reset-gpios"}
# These are the driver core's, the SPI core's and an SPI controller's.
FOREIGN = {"bootph-all": True, "spi-cs-setup-delay-ns": 100, "samsung,spi-feedback-delay": 0}

SPI_LIMITS = {"ssd1306": 10000000, "dep128032f": 10000000, "sog12864b": 10000000,
              "sdo12864": 4000000, "waveshare-2in23": 4000000, "ssd1316-128x32": 8000000}


@pytest.fixture(scope="module")
def guest(boot):
    machine = Machine(allow_log=[r"monoled-.* error -EINVAL: ", r"failed with error -22",
                                 r"spi-max-frequency is", r"unknown property"])
    bus, gpio = machine.i2c(), machine.gpio()
    for index, (module, name, value, _) in enumerate(REFUSED):
        machine.panel(f"refused{index}", module, properties={name: value}, bus=bus, gpio=gpio,
                      address=0x10 + index)
    for name, (module, interface, properties, _) in MALFORMED.items():
        # The simulator has no 3-wire SSD1305 either.
        sim = {"interface": "spi-3wire", "module": "ssd1306"} if name == "no-dc" else {}
        machine.panel(name, module, interface, properties=properties, sim=sim)
    for name, (module, properties, _) in LIMITS.items():
        machine.panel(name, module, "spi",
                      properties={f"solomon,{key}": value for key, value in properties.items()})
    for module, limit in SPI_LIMITS.items():
        machine.panel(f"at-{module}", module, "spi", f"speed={limit}")
        machine.panel(f"above-{module}", module, "spi", "speed=32000000")
    machine.panel("misspelt", interface="spi", properties=dict.fromkeys(UNKNOWN, 1) | FOREIGN)
    return boot(machine)


def own_lines(panel):
    """Less the driver core's line about a failed probe, and DRM's about a good one."""
    return [line for line in panel.guest.boot_log if f" {panel.device}: " in line
            and "failed with error" not in line and line.level <= 4]


def assert_refused(panel, reason):
    line, = own_lines(panel)
    assert line.endswith(f" {panel.device}: error -EINVAL: {reason}")
    assert panel.driver is None
    assert panel.counters()["transfers"] == 0


@pytest.mark.parametrize("index", range(len(REFUSED)),
                         ids=[f"{module}-{name}={value}" for module, name, value, _ in REFUSED])
def test_a_value_out_of_range_is_refused(guest, index):
    _, name, value, valid = REFUSED[index]
    assert_refused(guest[f"refused{index}"], f"{name} is {value}, must be {valid}")


@pytest.mark.parametrize("name", MALFORMED)
def test_a_malformed_node_is_refused(guest, name):
    assert_refused(guest[name], MALFORMED[name][-1])


@pytest.mark.parametrize("name", LIMITS)
def test_values_at_the_limits_reach_the_chip(guest, name):
    panel = guest[name]
    panel.kms().show(Picture.card(*panel.size))
    panel.wait_for(Picture.card(*panel.size))
    panel.wait_registers(**LIMITS[name][-1])
    assert own_lines(panel) == []


def test_each_unknown_property_is_warned_of_once_and_stops_nothing(guest):
    panel = guest["misspelt"]
    assert sorted(line.partition(f"{panel.device}: ")[2] for line in own_lines(panel)) == sorted(
        f"unknown property {name} is ignored; the nearest known one is {nearest}"
        for name, nearest in UNKNOWN.items())
    panel.kms().show(Picture.card(*panel.size))
    panel.wait_for(Picture.card(*panel.size))


@pytest.mark.parametrize("module, limit", SPI_LIMITS.items())
def test_a_fast_spi_clock_is_clamped_with_a_warning(guest, module, limit):
    assert own_lines(guest[f"at-{module}"]) == []
    panel = guest[f"above-{module}"]
    line, = own_lines(panel)
    assert "spi-max-frequency is 32000000" in line and f"using {limit}" in line
    # The model reports any transfer above the chip's limit.
    panel.kms().show(Picture.card(*panel.size))
    panel.wait_for(Picture.card(*panel.size))

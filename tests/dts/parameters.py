# SPDX-License-Identifier: GPL-2.0-only
"""What each Raspberry Pi parameter must do, written apart from the overlays."""

from tests.dts import fdt, trees
from tests.dts.rpi_overlay import merge_overlay

# parameter: (property, a value that no module has by default)
NUMBERS = {
    "rotate": ("rotation", 90),
    "rotation": ("rotation", 270),
    "contrast": ("solomon,contrast", 77),
    "bpp": ("solomon,fbdev-bpp", 16),
    "idle_dim": ("solomon,idle-dim-sec", 300),
    "dim_contrast": ("solomon,dim-contrast", 9),
    "idle_sleep": ("solomon,idle-sleep-sec", 86400),
    "orbit_interval": ("solomon,orbit-interval-sec", 120),
    "refresh_interval": ("solomon,refresh-interval-sec", 0),
    "width": ("solomon,width", 60),
    "height": ("solomon,height", 24),
    "width_mm": ("width-mm", 70),
    "height_mm": ("height-mm", 35),
    "offset": ("solomon,page-offset", 1),
    "col_offset": ("solomon,col-offset", 3),
    "com_offset": ("solomon,com-offset", 5),
    "pump_uv": ("solomon,charge-pump-microvolt", 8500000),
    "iref_ua": ("solomon,iref-microamp", 19),
    "vcomh": ("solomon,vcomh", 0x10),
    "precharge1": ("solomon,prechargep1", 3),
    "precharge2": ("solomon,prechargep2", 4),
    "dclk_div": ("solomon,dclk-div", 5),
    "dclk_frq": ("solomon,dclk-frq", 11),
    "vdd_on_ms": ("solomon,vdd-on-delay-ms", 50),
    "reset_pulse_us": ("solomon,reset-pulse-us", 100000),
    "reset_delay_us": ("solomon,reset-delay-us", 200000),
    "vcc_on_ms": ("solomon,vcc-on-delay-ms", 150),
    "vcc_off_ms": ("solomon,vcc-off-delay-ms", 250),
    "max_transfer": ("solomon,max-transfer-bytes", 32),
    "transfer_cost": ("solomon,transfer-cost-bytes", 7),
    "watch_interval": ("solomon,watch-interval-sec", 0),
    "speed": ("spi-max-frequency", 2000000),
}

FLAGS = {
    "no_start_line": "solomon,no-start-line",
    "basic": "solomon,basic-commands",
    "normal": "solomon,segment-no-remap",
    "inverted": "solomon,com-invdir",
    "sequential": "solomon,com-seq",
    "remapped": "solomon,com-lrremap",
    "no_ack": "solomon,no-ack",
}

REMOVALS = {
    "no_reset": "reset-gpios",
    "three_wire": "dc-gpios",
    "no_cs": "cs-gpios",
    "no_rd": "rd-gpios",
    "no_rw": "rw-gpios",
}

# parameter: (property, index in it, active low)
PINS = {
    "reset_pin": ("reset-gpios", 0, 1),
    "dc_pin": ("dc-gpios", 0, 0),
    "cs_pin": ("cs-gpios", 0, 1),
    "wr_pin": ("wr-gpios", 0, 1),
    "rd_pin": ("rd-gpios", 0, 1),
    "enable_pin": ("enable-gpios", 0, 0),
    "rw_pin": ("rw-gpios", 0, 0),
    **{f"d{line}_pin": ("data-gpios", line, 0) for line in range(8)},
}

RAILS = ("vdd", "vbat", "vcc")
I2C_BUSES = [f"i2c{bus}" for bus in range(7)]
SPI_DEVICES = [f"spi{bus}-{cs}" for bus in range(7) for cs in range(3 if bus in (1, 2) else 2)]

# Each parameter with a value that is valid on an SSD1315, or failing that on an SSD1306.
EXAMPLES = {
    **{name: f"{name}={value}" for name, (_, value) in NUMBERS.items()},
    **{name: name for name in [*FLAGS, *REMOVALS, *I2C_BUSES, *SPI_DEVICES, "external_vcc"]},
    **{name: f"{name}=12" for name in [*PINS, *(f"{rail}_pin" for rail in RAILS)]},
    **{f"{rail}_active_low": f"{rail}_pin=12,{rail}_active_low" for rail in RAILS},
    "label": "label=front",
    "address": "address=0x3d",
    "i2c-path": "i2c-path=/i2c5",
}


def address(module):
    return 0x3d if module == "adafruit-1in12" else 0x3c


def own_pins(module, bus):
    """The GPIOs that a board's maker chose, where they are not the overlays' defaults."""
    if module in ("waveshare-1in3-c", "waveshare-1in5-b"):
        return {"reset": 27, **({"dc": 25} if bus == "spi" else {})}
    if (module, bus) == ("pimoroni-1in12", "spi"):
        return {"dc": 9}
    return {"reset": 25} if module.startswith("waveshare") else {}


def offered(path):
    return set(fdt.parse(path.read_bytes()).child("__overrides__").props)


def load(*lines):
    """The stand-in Pi's tree after lines such as "ssd1306-i2c,address=0x3d"."""
    tree = fdt.parse(trees.rpi_base())
    for line in lines:
        name, _, parameters = line.partition(",")
        merge_overlay(tree, trees.overlay("rpi", name), parameters)
    return tree


def panel(line):
    found, = trees.panels(load(line))
    return found

# SPDX-License-Identifier: GPL-2.0-only
"""The binding against dt-schema, and every overlay and example against the binding."""

import re

import pytest

from tests.dts import fdt, parameters, schema, trees

DRIVER = trees.ROOT / "drivers/gpu/drm/monoled"
I2C = "reg = <0x3c>;"
SPI = "reg = <0>; spi-max-frequency = <1000000>;"
DC = "dc-gpios = <&gpio 8 0>;"
DATA = "data-gpios = " + ", ".join(f"<&gpio {line} 0>" for line in range(8)) + ";"
WR = "wr-gpios = <&gpio 9 1>;"
ENABLE = "enable-gpios = <&gpio 10 0>;"

# (chip, property): values that the binding takes, values that it refuses
LIMITS = {
    ("ssd1306", "solomon,width"): ([1, 128], [0, 129]),
    ("ssd1315", "solomon,width"): ([128], [132]),
    ("sh1106", "solomon,width"): ([132], [133]),
    ("ssd1305", "solomon,width"): ([132], [133]),
    ("ssd1306", "solomon,height"): ([16, 64], [15, 65]),
    ("sh1106", "solomon,height"): ([1], [0]),
    ("ssd1309", "solomon,col-offset"): ([0], [128]),
    ("ssd1306", "solomon,page-offset"): ([0], [8]),
    ("ssd1306", "solomon,com-offset"): ([63], [64]),
    ("ssd1306", "solomon,contrast"): ([0, 255], [256]),
    ("ssd1315", "solomon,contrast"): ([1], [0]),
    ("ssd1306", "solomon,dclk-div"): ([1, 16], [0, 17]),
    ("ssd1306", "solomon,dclk-frq"): ([15], [16]),
    ("ssd1306", "solomon,prechargep1"): ([15], [0, 16]),
    ("ssd1306", "solomon,prechargep2"): ([15], [0, 16]),
    ("ssd1306", "solomon,vcomh"): ([0x40], [0x10]),
    ("ssd1315", "solomon,vcomh"): ([0x10], [0x40]),
    ("ssd1309", "solomon,vcomh"): ([0x3c], [0x08, 0x40]),
    ("ssd1305", "solomon,vcomh"): ([0x08], [0x40]),
    ("sh1106", "solomon,vcomh"): ([0xff], [0x100]),
    ("ssd1306", "solomon,charge-pump-microvolt"): ([0, 7500000], [9000000]),
    ("ssd1315", "solomon,charge-pump-microvolt"): ([8500000], [8000000]),
    ("sh1106", "solomon,charge-pump-microvolt"): ([6400000], [7500000]),
    ("ssd1309", "solomon,charge-pump-microvolt"): ([0], [7500000]),
    ("ssd1305", "solomon,charge-pump-microvolt"): ([0], [7500000]),
    ("ssd1306", "solomon,iref-microamp"): ([0], [30]),
    ("sh1106", "solomon,iref-microamp"): ([0], [30]),
    ("ssd1306b", "solomon,iref-microamp"): ([19, 30], [20]),
    ("ssd1306", "solomon,vdd-on-delay-ms"): ([0], [1001]),
    ("ssd1315", "solomon,vdd-on-delay-ms"): ([20], [19]),
    ("ssd1306", "solomon,reset-pulse-us"): ([3], [2]),
    ("sh1106", "solomon,reset-pulse-us"): ([10], [9]),
    ("ssd1306", "solomon,vcc-on-delay-ms"): ([100], [99]),
    ("ssd1306", "solomon,vcc-off-delay-ms"): ([1000], [1001]),
    ("ssd1306", "solomon,idle-sleep-sec"): ([86400], [86401]),
    ("ssd1306", "solomon,fbdev-bpp"): ([1], [8]),
    ("ssd1306", "solomon,max-transfer-bytes"): ([2], [1]),
    ("ssd1306", "rotation"): ([270], [45]),
    ("sh1107", "solomon,width"): ([128], [129]),
    ("sh1107", "solomon,height"): ([1, 128], [129]),
    ("sh1107", "solomon,com-offset"): ([127], [128]),
    ("sh1107", "solomon,prechargep1"): ([0], [16]),
    ("sh1107", "solomon,charge-pump-microvolt"): ([0], [8000000]),
    ("sh1107", "sinowealth,boost-hz"): ([650000], [700000]),
    ("sh1106", "sinowealth,boost-hz"): ([], [300000]),
    ("ch1115", "solomon,width"): ([128], [129]),
    ("ch1115", "solomon,charge-pump-microvolt"): ([10000000], [6400000]),
    ("ch1116", "solomon,width"): ([132], [133]),
    ("ch1116", "solomon,charge-pump-microvolt"): ([9000000], [6400000, 10000000]),
    ("ch1116", "solomon,iref-microamp"): ([500], [30]),
    ("ssd1316", "solomon,height"): ([9, 39], [8, 40]),
    ("ssd1316", "solomon,charge-pump-microvolt"): ([9000000], [8500000]),
    ("ssd1316", "solomon,iref-microamp"): ([10], [30]),
    ("ssd1307", "solomon,com-offset"): ([38], [39]),
    ("ssd1307", "solomon,charge-pump-microvolt"): ([0], [7500000]),
    ("ssd1306", "solomon,watch-interval-sec"): ([0], [86401]),
    ("ssd1306", "solomon,transfer-cost-bytes"): ([1024], [1025]),
    ("ssd1306", "width-mm"): ([1000], [1001]),
}

# (chip, properties): what the complaint must mention, or None if the node is right
NODES = {
    ("ssd1327", I2C): "compatible",
    ("ssd1306", I2C + "solomon,basic-commands;"): None,
    ("ssd1307", I2C + "pwms = <&pwm 0 3000>;"): None,
    ("ssd1316", I2C + "pwms = <&pwm 0 3000>;"): "pwms",
    ("sh1107", I2C + "solomon,com-seq;"): "solomon,com-seq",
    ("ssd1306", ""): "'reg' is a required",
    ("ssd1306", I2C + "solomon,hieght = <32>;"): "solomon,hieght",
    ("ssd1306", I2C + "solomon,low-power;"): "solomon,low-power",
    ("sh1106", I2C + "solomon,com-lrremap;"): "solomon,com-lrremap",
    ("ssd1305", I2C + "solomon,lookup-table = [1f 3f 3f 3f];"): None,
    ("ssd1305", I2C + "solomon,lookup-table = [1e 3f 3f 3f];"): "solomon,lookup-table",
    ("ssd1305", I2C + "solomon,lookup-table = [3f 3f 3f];"): "solomon,lookup-table",
    ("ssd1306", SPI + "solomon,no-ack;"): "spi-max-frequency",
    ("ssd1306", SPI + "solomon,max-transfer-bytes = <9>;"): None,
    ("ssd1306", SPI + "solomon,max-transfer-bytes = <8>;"): "solomon,max-transfer-bytes",
    ("ssd1306", SPI + DC + "solomon,max-transfer-bytes = <8>;"): None,
    ("ssd1305", SPI): "compatible",
    ("ssd1305", SPI + DC): None,
    ("sh1106", "reg = <0>; spi-max-frequency = <4000001>;"): "spi-max-frequency",
    ("ssd1316", "reg = <0>; spi-max-frequency = <8000001>;"): "spi-max-frequency",
    ("ssd1306", "reg = <0>; spi-max-frequency = <10000001>;"): "spi-max-frequency",
    ("ssd1309", DATA + DC + WR): None,
    ("ssd1309", DATA + DC + ENABLE): None,
    ("ssd1309", DATA + DC): "wr-gpios",
    ("ssd1309", DATA + WR): "dc-gpios",
    ("ssd1309", DATA + DC + WR + ENABLE): "oneOf",
    ("ssd1309", DATA + DC + WR + "rw-gpios = <&gpio 11 0>;"): "rw-gpios",
    ("ssd1309", "data-gpios = <&gpio 0 0>;" + DC + WR): "data-gpios",
    ("ssd1309", I2C + WR): "data-gpios",
}


@pytest.fixture(scope="module")
def checker(tmp_path_factory):
    return schema.Checker(tmp_path_factory.mktemp("schema"))


def node(chip, properties):
    vendor = {"ch": "chipwealth", "sh": "sinowealth", "ss": "solomon"}[chip[:2]]
    panel, = trees.panels(fdt.parse(fdt.compile_source(f"""/dts-v1/; / {{
        gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
        pwm: pwm {{ #pwm-cells = <2>; }};
        bus {{ #address-cells = <1>; #size-cells = <0>;
            oled@0 {{ compatible = "{vendor},{chip}-panel"; {properties} }}; }}; }};""")))
    return panel


def panels_in(source, directory):
    path = directory / "example.dts"
    path.write_text(source)
    blob = trees.compile_file(path, trees.kernel_source() / "include", trees.ROOT / "dts")
    return {panel.path: panel for panel in trees.panels(fdt.parse(blob))}


def test_binding_is_well_formed(checker):
    assert checker.check_binding() == ""


def test_binding_and_driver_know_the_same_names():
    driver = {path.name: path.read_text() for path in DRIVER.glob("*.[ch]")}
    binding = schema.BINDING.read_text()
    defined = binding.partition("\nproperties:")[2].partition("\nrequired:")[0]
    properties = set(re.findall(r"^  ([\w,-]+):", defined, re.M))
    listed = re.findall(r'{ "(.*)", MONOLED_', driver.pop("monoled_config_names.c"))
    assert set(listed) == properties | {"spi-max-frequency"}
    read = set(re.findall(r'"((?:sinowealth|solomon),(?!s[hs]d?1)[\w-]+)"',
                          "".join(driver.values())))
    assert read == {name for name in properties if "," in name}


def described():
    """The vendor and part of each of the driver's controllers."""
    headers = "".join(path.read_text() for path in DRIVER.glob("monoled_chip_*.h"))
    return re.findall(r'^MONOLED_CHIP\(\w+, "(\w+)", "(\w+)",', headers, re.M)


def test_the_binding_has_the_drivers_controllers():
    assert {f"{vendor},{part}-panel" for vendor, part in described()} == set(
        re.findall(r"\w+,\w+-panel\b", schema.BINDING.read_text()))


def test_udev_knows_the_drivers_vendors():
    pattern = re.search(r"grep -qsE '(.*?)'", (trees.ROOT / "tools/monoled-name").read_text())[1]
    assert set(pattern.split("|")) == {f"{vendor}," for vendor, _ in described()}


def test_examples(checker, tmp_path):
    source = trees.output("dt-extract-example", schema.BINDING)
    # The examples leave their GPIO controller and supplies to the reader.
    source = source.replace("/plugin/;", "") + """/ {
        gpio: gpio { gpio-controller; #gpio-cells = <2>; };
        oled_3v0: vdd { compatible = "regulator-fixed"; regulator-name = "vdd"; };
        oled_8v0: vcc { compatible = "regulator-fixed"; regulator-name = "vcc"; }; };"""
    panels = panels_in(source, tmp_path)
    assert len(panels) == 3
    assert checker.check_panels(panels) == {}


def test_custom_board_example(checker, tmp_path):
    page = (trees.ROOT / "Documentation/custom-boards.md").read_text()
    board = """/dts-v1/; / {
        gpio1: gpio { gpio-controller; #gpio-cells = <2>; };
        spi1: spi { #address-cells = <1>; #size-cells = <0>; };
        i2c2: i2c { #address-cells = <1>; #size-cells = <0>; }; };\n"""
    panels = panels_in(board + "".join(re.findall(r"```dts\n(.*?)```", page, re.S)), tmp_path)
    assert len(panels) == 2
    assert checker.check_panels(panels) == {}


def test_every_overlay_on_every_base_tree(checker):
    bases = [("rpi", "rpi", trees.rpi_base())]
    bases += [("beaglebone", name, trees.beaglebone_base(name)) for name in trees.BEAGLEBONES]
    panels = {}
    for board, name, base in bases:
        for path in trees.overlays(board):
            panels[name, path.name], = trees.panels(trees.fdtoverlay(base, path))
    assert checker.check_panels(panels) == {}


def test_every_parameter(checker):
    panels = {}
    for bus in trees.BUSES:
        name = f"dep128032f-{bus}"
        for parameter in parameters.offered(trees.overlay("rpi", name)):
            example = parameters.EXAMPLES[parameter]
            if example not in panels:
                panels[example] = parameters.panel(f"{name},{example}")
    assert len(panels) == len(parameters.EXAMPLES)
    assert checker.check_panels(panels) == {}


def test_wrong_nodes_are_refused_and_their_neighbours_are_not(checker):
    cases = dict(NODES)
    for (chip, name), (right, wrong) in LIMITS.items():
        cases |= {(chip, f"{I2C} {name} = <{value}>;"): None for value in right}
        cases |= {(chip, f"{I2C} {name} = <{value}>;"): name for value in wrong}
    complaints = checker.check_panels({case: node(*case) for case in cases})
    assert set(complaints) == {case for case, mention in cases.items() if mention}
    for case, complaint in complaints.items():
        assert cases[case] in complaint, case

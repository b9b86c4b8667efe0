# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1306-panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome OLED panels with an SSD13xx, SH110x or CH111x controller

maintainers:
  - Monoled maintainers <maintainers@users.noreply.monoled.example>

description: |
  A passive-matrix OLED panel with its controller on the glass. The compatible
  names the controller. The other properties say how the glass is bonded to it
  and which analogue values the panel's maker asks for.

  The node is a child of an I2C or SPI bus, or stands alone when the panel is on
  an 8080 or 6800 parallel bus made of GPIOs. Numbers in brackets are the
  controller's commands, in hexadecimal.

  A row of the glass is a COM line, and a column a segment, on every controller.
  On the SH1107 a COM line shows a column of RAM, so the picture lies a quarter
  turn clockwise in RAM, with its top row in the last column that is scanned.

properties:
  compatible:
    description:
      The SSD1306B is an SSD1306 that also has an internal current reference.
    enum:
      - chipwealth,ch1115-panel
      - chipwealth,ch1116-panel
      - sinowealth,sh1106-panel
      - sinowealth,sh1107-panel
      - solomon,ssd1305-panel
      - solomon,ssd1306-panel
      - solomon,ssd1306b-panel
      - solomon,ssd1307-panel
      - solomon,ssd1309-panel
      - solomon,ssd1315-panel
      - solomon,ssd1316-panel

  reg:
    maxItems: 1

  label:
    description: A name for the panel, which tells it from others in the system.

  rotation:
    description: Degrees counter-clockwise by which the panel is mounted.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  width-mm:
    description: Width of the active area, before rotation.
    maximum: 1000

  height-mm:
    description: Height of the active area, before rotation.
    maximum: 1000

  vdd-supply:
    description: Logic supply.

  vbat-supply:
    description: Input of the controller's charge pump or boost converter.

  vcc-supply:
    description: External panel supply (VPP on SH110x and CH111x).

  pwms:
    description:
      A signal that some SSD1307 boards need. It runs at half duty while the
      controller has power.
    maxItems: 1

  reset-gpios:
    description: RES#, active low. Panels may share it.
    maxItems: 1

  dc-gpios:
    description:
      D/C#, high for data. Panels on SPI may share it. There its absence selects
      3-wire mode, in which every byte is preceded by a D/C bit.
    maxItems: 1

  data-gpios:
    description: D0 to D7 of a parallel bus.
    minItems: 8
    maxItems: 8

  cs-gpios:
    description: CS# of a parallel bus, active low. Absent if it is tied low.
    maxItems: 1

  wr-gpios:
    description: WR# of an 8080 bus, active low.
    maxItems: 1

  rd-gpios:
    description: RD# of an 8080 bus, active low. Absent if it is tied high.
    maxItems: 1

  enable-gpios:
    description: E of a 6800 bus, active high.
    maxItems: 1

  rw-gpios:
    description: R/W# of a 6800 bus, high to read. Absent if it is tied low.
    maxItems: 1

  solomon,width:
    description: Columns of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 132
    default: 128

  solomon,height:
    description: Rows of the glass (A8). By default, all that the controller has.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 128

  solomon,col-offset:
    description:
      RAM column of the leftmost pixel, or on the SH1107 its RAM row. Offset and
      width together must not exceed 132 on SH1106, CH1116 and SSD1305, and
      otherwise 128.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 131
    default: 0

  solomon,page-offset:
    description:
      Where in RAM the picture starts, in units of eight rows. The start line
      follows it, so the picture does not move on the glass. Offset and height
      together must not exceed the controller's rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 0

  solomon,com-offset:
    description: Shift of the rows along the COM lines (D3).
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 127
    default: 0

  solomon,segment-no-remap:
    description: The left of the RAM drives SEG0 (A0 instead of A1).
    type: boolean

  solomon,com-invdir:
    description: The COM lines are scanned downwards (C8 instead of C0).
    type: boolean

  solomon,com-seq:
    description:
      The COM pads, or on SSD1307 and SSD1316 the segment pads, are sequential
      and not alternating (DA bit 4 clear).
    type: boolean

  solomon,com-lrremap:
    description: The left and right of those pads are swapped (DA bit 5).
    type: boolean

  solomon,contrast:
    description: Segment current at start-up (81).
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,dclk-div:
    description: Divider of the display clock (D5 bits 3:0, plus one).
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16

  solomon,dclk-frq:
    description: Oscillator step (D5 bits 7:4).
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  solomon,prechargep1:
    description:
      Clocks in D9 bits 3:0, which are the discharge on Solomon's controllers
      and the precharge on the others.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 2

  solomon,prechargep2:
    description: Clocks in D9 bits 7:4, the other of the two phases.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    default: 2

  solomon,vcomh:
    description: Level of a deselected COM line, as the argument of DB.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xff

  solomon,charge-pump-microvolt:
    description:
      Output of the controller's charge pump, or 0 if the panel supply is
      external. The SH1107 has a boost converter whose output the board sets;
      there 0 turns it off, and it runs if this is absent.

  sinowealth,boost-hz:
    description: Switching frequency of the SH1107's boost converter (AD).
    enum: [300000, 350000, 400000, 450000, 500000, 550000, 600000, 650000]
    default: 300000

  solomon,iref-microamp:
    description:
      The internal current reference (AD), or 0 if a resistor on IREF sets it.
      On CH1115 and CH1116, the segment current that it gives (82).
    default: 0

  solomon,lookup-table:
    description: Drive pulse widths of bank 0 and of colours A, B and C (91).
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 4
    maxItems: 4
    items:
      minimum: 31
      maximum: 63

  solomon,area-color-enable:
    description: The glass has areas of different colours (D8 bits 5:4).
    type: boolean

  solomon,low-power:
    description: Low-power display mode (D8 bits 2 and 0).
    type: boolean

  solomon,vdd-on-delay-ms:
    description: Time from VDD rising to the reset pulse.
    maximum: 1000
    default: 20

  solomon,reset-pulse-us:
    description: Length of the reset pulse.
    minimum: 3
    maximum: 1000000
    default: 10000

  solomon,reset-delay-us:
    description: Time from the end of the reset pulse to the first command.
    minimum: 3
    maximum: 1000000
    default: 1000

  solomon,vcc-on-delay-ms:
    description: Time from VCC or VBAT rising to turning the display on.
    minimum: 100
    maximum: 1000
    default: 100

  solomon,vcc-off-delay-ms:
    description: Time for the panel to discharge before VDD falls.
    minimum: 100
    maximum: 1000

  solomon,no-start-line:
    description:
      The controller is a clone on which moving the start line does not scroll
      the picture properly.
    type: boolean

  solomon,basic-commands:
    description:
      The controller is an unknown clone, and gets only the commands that they
      all share, with the pump switch and DA of the one in the compatible. That
      means page addressing and start line 0. The page offset, the current
      reference, the pump's level (30 to 33) and the SSD1305's colour and
      low-power properties then have no effect.
    type: boolean

  solomon,no-ack:
    description:
      The panel's SDA output is not connected, so it acknowledges nothing. The
      I2C adapter must be able to carry on after a NAK.
    type: boolean

  solomon,max-transfer-bytes:
    description:
      The longest transfer that the I2C or SPI bus carries reliably, with I2C's
      control byte counted.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 65535

  solomon,transfer-cost-bytes:
    description:
      How many bytes the bus could send in the time that it takes to start a
      transfer. The driver measures this if it is absent; setting it makes the
      traffic the same every time. 0 stands for an adapter that adds no time of
      its own.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 1024

  solomon,watch-interval-sec:
    description:
      How often the status byte is read on I2C, to find a controller that has
      reset itself. With 0 nothing is ever read.
    maximum: 86400
    default: 2

  solomon,refresh-interval-sec:
    description:
      How often settings and picture are sent again, to undo what electrical
      noise has changed. 0 is never.
    maximum: 86400
    default: 60

  solomon,idle-dim-sec:
    description: Time without a change before the panel dims. 0 is never.
    maximum: 86400
    default: 0

  solomon,dim-contrast:
    description: Contrast while dimmed.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 1

  solomon,idle-sleep-sec:
    description: Time without a change before the panel sleeps. 0 is never.
    maximum: 86400
    default: 0

  solomon,orbit-interval-sec:
    description:
      Time between the one-pixel moves of the picture that spread wear. 0 is
      never.
    maximum: 86400
    default: 0

  solomon,fbdev-bpp:
    description: Bits per pixel of the framebuffer device.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 16, 32]
    default: 32

required:
  - compatible

dependencies:
  rd-gpios: [wr-gpios]
  rw-gpios: [enable-gpios]
  cs-gpios: [data-gpios]
  wr-gpios: [data-gpios]
  enable-gpios: [data-gpios]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  # Buses
  - if:
      required:
        - data-gpios
    then:
      properties:
        reg: false
        spi-max-frequency: false
        solomon,max-transfer-bytes: false
      required:
        - dc-gpios
      oneOf:
        - required:
            - wr-gpios
        - required:
            - enable-gpios
    else:
      required:
        - reg

  - if:
      required:
        - solomon,no-ack
    then:
      properties:
        dc-gpios: false
        spi-max-frequency: false

  # 3-wire SPI: eight 9-bit words fill nine bytes, and the SSD1305 lacks it
  - if:
      properties:
        dc-gpios: false
      required:
        - spi-max-frequency
    then:
      properties:
        compatible:
          not:
            contains:
              const: solomon,ssd1305-panel
        solomon,max-transfer-bytes:
          minimum: 9

  # What families of controllers share
  - if:
      properties:
        compatible:
          contains:
            enum:
              - chipwealth,ch1115-panel
              - chipwealth,ch1116-panel
              - sinowealth,sh1106-panel
              - sinowealth,sh1107-panel
    then:
      properties:
        solomon,com-lrremap: false
        solomon,contrast:
          default: 0x80
        solomon,dclk-frq:
          default: 5
        solomon,vcomh:
          default: 0x35
        solomon,reset-pulse-us:
          minimum: 10

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1305-panel
              - solomon,ssd1306-panel
              - solomon,ssd1306b-panel
              - solomon,ssd1309-panel
              - solomon,ssd1315-panel
    then:
      properties:
        solomon,height:
          minimum: 16

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1307-panel
              - solomon,ssd1316-panel
    then:
      properties:
        solomon,height:
          minimum: 9
          maximum: 39
        solomon,page-offset:
          maximum: 3
        solomon,com-offset:
          maximum: 38
        solomon,contrast:
          default: 0x7f
        solomon,dclk-div:
          default: 2
        solomon,dclk-frq:
          default: 12
        solomon,vcomh:
          enum: [0x00, 0x20, 0x30]
          default: 0x20
    else:
      properties:
        solomon,dclk-div:
          default: 1

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - chipwealth,ch1116-panel
                - sinowealth,sh1106-panel
                - solomon,ssd1305-panel
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,col-offset:
          maximum: 127

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1306-panel
              - solomon,ssd1306b-panel
              - solomon,ssd1309-panel
              - solomon,ssd1315-panel
              - solomon,ssd1316-panel
    then:
      properties:
        spi-max-frequency:
          maximum: 10000000
    else:
      properties:
        spi-max-frequency:
          maximum: 4000000

  - if:
      properties:
        compatible:
          contains:
            enum:
              - sinowealth,sh1106-panel
              - sinowealth,sh1107-panel
              - solomon,ssd1305-panel
              - solomon,ssd1306-panel
              - solomon,ssd1307-panel
              - solomon,ssd1309-panel
    then:
      properties:
        solomon,iref-microamp:
          const: 0

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1306b-panel
              - solomon,ssd1315-panel
    then:
      properties:
        solomon,iref-microamp:
          enum: [0, 19, 30]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - chipwealth,ch1115-panel
              - chipwealth,ch1116-panel
    then:
      properties:
        solomon,iref-microamp:
          enum: [0, 200, 300, 400, 500]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - sinowealth,sh1107-panel
              - solomon,ssd1305-panel
              - solomon,ssd1307-panel
              - solomon,ssd1309-panel
    then:
      properties:
        solomon,charge-pump-microvolt:
          const: 0

  # Single controllers
  - if:
      properties:
        compatible:
          contains:
            const: chipwealth,ch1115-panel
    then:
      properties:
        solomon,com-seq: false
        solomon,charge-pump-microvolt:
          enum: [0, 7400000, 8000000, 9000000, 10000000]
          default: 8000000

  - if:
      properties:
        compatible:
          contains:
            const: chipwealth,ch1116-panel
    then:
      properties:
        solomon,charge-pump-microvolt:
          enum: [0, 7400000, 8000000, 9000000]
          default: 8000000

  - if:
      properties:
        compatible:
          contains:
            const: sinowealth,sh1106-panel
    then:
      properties:
        solomon,charge-pump-microvolt:
          enum: [0, 6400000, 7400000, 8000000, 9000000]
          default: 8000000

  - if:
      properties:
        compatible:
          contains:
            const: sinowealth,sh1107-panel
    then:
      properties:
        solomon,com-seq: false
    else:
      properties:
        sinowealth,boost-hz: false
        solomon,height:
          maximum: 64
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          minimum: 1

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1305-panel
    then:
      properties:
        solomon,contrast:
          default: 0x80
        solomon,dclk-frq:
          default: 7
        solomon,vcomh:
          enum: [0x00, 0x08, 0x34, 0x3c]
          default: 0x34
    else:
      properties:
        solomon,lookup-table: false
        solomon,area-color-enable: false
        solomon,low-power: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1306-panel
              - solomon,ssd1306b-panel
    then:
      properties:
        solomon,contrast:
          default: 0x7f
        solomon,dclk-frq:
          default: 8
        solomon,vcomh:
          enum: [0x00, 0x20, 0x30, 0x40]
          default: 0x20
        solomon,charge-pump-microvolt:
          enum: [0, 7500000]
          default: 7500000

  - if:
      properties:
        compatible:
          not:
            contains:
              const: solomon,ssd1307-panel
    then:
      properties:
        pwms: false

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1309-panel
    then:
      properties:
        solomon,contrast:
          default: 0x7f
        solomon,dclk-frq:
          default: 7
        solomon,vcomh:
          enum: [0x00, 0x34, 0x3c]
          default: 0x34

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1315-panel
    then:
      properties:
        solomon,contrast:
          minimum: 1
          default: 0x7f
        solomon,dclk-frq:
          default: 8
        solomon,vcomh:
          enum: [0x00, 0x10, 0x20, 0x30]
          default: 0x20
        solomon,charge-pump-microvolt:
          enum: [0, 7500000, 8500000, 9000000]
          default: 7500000
        solomon,vdd-on-delay-ms:
          minimum: 20

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1316-panel
    then:
      properties:
        solomon,contrast:
          minimum: 1
        solomon,charge-pump-microvolt:
          enum: [0, 7500000, 9000000]
          default: 7500000
        solomon,iref-microamp:
          enum: [0, 10]
        solomon,vcc-off-delay-ms:
          default: 500
        spi-max-frequency:
          maximum: 8000000
    else:
      properties:
        solomon,vcc-off-delay-ms:
          default: 100

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@3c {
            compatible = "solomon,ssd1306-panel";
            reg = <0x3c>;
            label = "status";
            solomon,height = <32>;
            solomon,com-invdir;
            solomon,com-seq;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@0 {
            compatible = "solomon,ssd1315-panel";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&oled_3v0>;
            vcc-supply = <&oled_8v0>;
            rotation = <180>;
            width-mm = <51>;
            height-mm = <11>;
            solomon,height = <32>;
            solomon,com-offset = <32>;
            solomon,com-invdir;
            solomon,vcomh = <0x30>;
            solomon,charge-pump-microvolt = <0>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    oled {
        compatible = "sinowealth,sh1106-panel";
        data-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>, <&gpio 17 GPIO_ACTIVE_HIGH>,
                     <&gpio 18 GPIO_ACTIVE_HIGH>, <&gpio 19 GPIO_ACTIVE_HIGH>,
                     <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>;
        dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 26 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        solomon,col-offset = <2>;
        solomon,com-invdir;
        solomon,charge-pump-microvolt = <9000000>;
    };

# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1306.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome OLED panels on the Solomon SSD1306 and its relatives

maintainers:
  - DRM developers <dri-devel@lists.freedesktop.org>

description:
  A controller of up to 132x64 pixels with its glass, on I2C, on 3-wire or
  4-wire SPI, or on an 8080 or 6800 bus made of GPIO lines. For these chips it
  is a superset of solomon,ssd1307fb.yaml, but the page offset defaults to 0.

properties:
  compatible:
    oneOf:
      - enum:
          - sinowealth,sh1106
          - solomon,ssd1305
          - solomon,ssd1306
          - solomon,ssd1309
          - solomon,ssd1315
      - enum:
          - solomon,ssd1305fb-i2c
          - solomon,ssd1306fb-i2c
          - solomon,ssd1309fb-i2c
        deprecated: true

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 10000000
    description: The SSD1305 and SH1106 are never clocked above 4 MHz.

  vdd-supply:
    description: Logic rail.

  vbat-supply:
    description: Input of the charge pump.

  vcc-supply:
    description:
      Rail of the glass. With the pump in use and no vdd-supply, it is taken
      for the module's only supply pin, and is switched as VDD is.

  reset-gpios:
    maxItems: 1
    description: RES#, active low.

  dc-gpios:
    maxItems: 1
    description:
      D/C#, high for data. SPI is 4-wire with it and 3-wire without. The
      SSD1305 has no 3-wire mode.

  data-gpios:
    minItems: 8
    maxItems: 8
    description: D0 to D7 of a parallel bus.

  cs-gpios:
    maxItems: 1
    description: CS# of a parallel bus, active low. May be tied low.

  wr-gpios:
    maxItems: 1
    description: WR# of an 8080 bus, active low.

  rd-gpios:
    maxItems: 1
    description: RD# of an 8080 bus, active low. May be tied high.

  enable-gpios:
    maxItems: 1
    description: E of a 6800 bus.

  rw-gpios:
    maxItems: 1
    description: R/W# of a 6800 bus, high to read. May be tied low.

  pwms:
    maxItems: 1
    deprecated: true
    description: Ignored, as these chips have their own oscillator.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description: Degrees by which the picture is turned clockwise.

  width-mm:
    maximum: 1000
    description: Width of the active area, before rotation.

  height-mm:
    maximum: 1000
    description: Height of the active area, before rotation.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 132
    description: Columns of the glass. Defaults to the width of the RAM.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64
    default: 64
    description: Rows of the glass.

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 131
    default: 0
    description: Column address of the glass's left edge.

  solomon,page-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 0
    description:
      Page of the RAM at which the picture may be put. The whole picture is
      shown whatever its value.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 0
    description: COM line of the glass's first row (D3h).

  solomon,segment-no-remap:
    type: boolean
    description: Column 0 drives SEG0 (A0h), not the last segment (A1h).

  solomon,com-invdir:
    type: boolean
    description: COM lines are scanned from the last to the first (C8h).

  solomon,com-seq:
    type: boolean
    description: Rows are wired to COM pads in sequence, not alternately (DAh).

  solomon,com-lrremap:
    type: boolean
    description: The left and right COM pads are exchanged (DAh).

  solomon,prechargep1:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    default: 2
    description: First phase of the pre-charge, the lower half of D9h.

  solomon,prechargep2:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    default: 2
    description: Second phase of the pre-charge, the upper half of D9h.

  solomon,dclk-div:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16
    default: 1
    description: Divider of the display clock (D5h).

  solomon,dclk-frq:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description:
      Oscillator setting (D5h). Defaults to 8, but 5 on the SH1106, 7 on the
      SSD1305 and 10 on the SSD1309.

  solomon,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 127
    description: Segment current at start (81h).

  solomon,vcomh:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    description:
      Deselect level of the COM lines (DBh). Defaults to 0x20, but 0x34 on the
      SSD1305 and SSD1309 and 0x40 on the SH1106.

  solomon,external-vcc:
    type: boolean
    description: VCC comes from outside, and the charge pump stays off.

  solomon,charge-pump-microvolt:
    enum: [7500000, 8500000, 9000000]
    default: 7500000
    description: Output of the charge pump (8Dh).

  solomon,internal-iref-microamp:
    enum: [19, 30]
    description: Internal current reference (ADh), where no resistor is fitted.

  solomon,page-mode:
    type: boolean
    description:
      The chip is a clone that has page addressing only, and that may lack the
      commands for fade, zoom and the scroll area.

  solomon,ignore-nak:
    type: boolean
    description: The module's SDA output is not wired, so it never acknowledges.

  solomon,keep-at-halt:
    type: boolean
    description:
      The last picture stays on the glass when the system halts. Not for a
      board that switches the module's rails, which must go down in order.

  solomon,lookup-table:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 4
    maxItems: 4
    items:
      minimum: 31
      maximum: 63
    description: Drive pulse widths, less one, of bank 0 and colours A to C (91h).

  solomon,area-color-enable:
    type: boolean
    description: Area colour mode of the SSD1305 (D8h).

  solomon,low-power:
    type: boolean
    description: Low-power mode of the SSD1305 (D8h).

  buswidth:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 9]
    deprecated: true
    description:
      Marks a node written for fbtft. Unless it also has a solomon property
      of solomon,ssd1307fb.yaml, the defaults are those of fbtft's driver for
      the chip, and width, height, rotate and gamma are read.

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 132
    deprecated: true
    description: fbtft's name for solomon,width.

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 64
    deprecated: true
    description: fbtft's name for solomon,height.

  rotate:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    deprecated: true
    description: fbtft's name for rotation, but 180 does not turn an SSD1306.

  gamma:
    $ref: /schemas/types.yaml#/definitions/string
    deprecated: true
    description: fbtft's name for solomon,contrast, in hexadecimal.

dependencies:
  width: [buswidth]
  height: [buswidth]
  rotate: [buswidth]
  gamma: [buswidth]

required:
  - compatible

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      required: [data-gpios]
    then:
      required: [dc-gpios]
      oneOf:
        - required: [wr-gpios]
        - required: [enable-gpios]
    else:
      required: [reg]

  - if:
      properties:
        compatible:
          contains:
            pattern: '^solomon,ssd13(06|09|15)'
    then:
      properties:
        solomon,width:
          maximum: 128

  - if:
      properties:
        compatible:
          contains:
            pattern: '^solomon,'
    then:
      properties:
        solomon,height:
          minimum: 16

  - if:
      properties:
        compatible:
          contains:
            pattern: '^solomon,ssd13(06|15)'
    then:
      properties:
        solomon,vcomh:
          enum: [0x00, 0x10, 0x20, 0x30, 0x40]
    else:
      properties:
        solomon,charge-pump-microvolt: false
        solomon,internal-iref-microamp: false

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1315
    then:
      properties:
        solomon,contrast:
          minimum: 1
    else:
      properties:
        solomon,charge-pump-microvolt:
          const: 7500000

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1305
      required: [spi-max-frequency]
    then:
      required: [dc-gpios]

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1315";
            reg = <0x3c>;
            solomon,segment-no-remap;
            solomon,internal-iref-microamp = <30>;
            solomon,charge-pump-microvolt = <8500000>;
            rotation = <180>;
        };
    };
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1306";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 0>;
            reset-gpios = <&gpio 25 1>;
            vdd-supply = <&logic>;
            vcc-supply = <&boost>;
            solomon,external-vcc;
            solomon,com-invdir;
        };
    };
  - |
    display {
        compatible = "solomon,ssd1306";
        data-gpios = <&gpio 0 0>, <&gpio 1 0>, <&gpio 2 0>, <&gpio 3 0>,
                     <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>;
        dc-gpios = <&gpio 8 0>;
        wr-gpios = <&gpio 9 1>;
        cs-gpios = <&gpio 10 1>;
        solomon,com-invdir;
    };

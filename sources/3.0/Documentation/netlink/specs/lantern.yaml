# SPDX-License-Identifier: MIT
name: lantern
protocol: genetlink
doc: Watches the lamps of all controllers, without opening any of them.

attribute-sets:
  - name: lamp
    attributes:
      - name: controller
        type: u32
        doc: The number in the name of the controller's device.
      - name: index
        type: u32
        doc: Which of its lamps this is, counted from 0.
      - name: level
        type: u32
        doc: The brightness, in lumens.
      - name: hours
        type: u32
        doc: For how many hours the lamp has been lit.

operations:
  list:
    - name: lamp-get
      doc: Gets the state of one lamp, or of all.
      attribute-set: lamp
      do:
        request:
          attributes: [controller, index]
        reply: &state
          attributes: [controller, index, level, hours]
      dump:
        reply: *state
    - name: lamp-change-ntf
      doc: Tells that the light of a lamp has changed.
      notify: lamp-get
      mcgrp: monitor

mcast-groups:
  list:
    - name: monitor

extends: scenario6.yaml
name: Adelaide 4, heat integration
description: All heat comes from CHP units, at home or through pipes. There are no cooling pipes.

pipes:
  cold_pipe: null

templates:
  house:
    technologies:
      gas_heater: {potential_mw: 0}
      boiler: {potential_mw: 0}

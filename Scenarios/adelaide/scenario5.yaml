extends: scenario6.yaml
name: Adelaide 5, thermal integration
description: All heat and all cooling come from CHP units and absorption chillers, at home or through pipes.

templates:
  house:
    technologies:
      gas_heater: {potential_mw: 0}
      boiler: {potential_mw: 0}
      air_conditioner: {potential_mw: 0}

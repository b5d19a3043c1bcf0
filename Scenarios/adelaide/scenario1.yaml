extends: base.yaml
name: Adelaide 1, conventional
description: Each house has the grid, a gas heater and an air conditioner.

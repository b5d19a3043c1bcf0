extends: scenario2.yaml
name: Adelaide 3, microgrid
description: The houses may also share their power.

microgrid: {takes: own_power, gives: electricity, controller_cost: 1860, lifetime_years: 20, loss_per_km: 0.0003}

templates:
  house:
    technologies:
      dump_load: {}

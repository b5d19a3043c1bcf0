extends: scenario3.yaml
name: Adelaide 6, unrestricted
description: Any units, a microgrid, and pipes for heating and cooling.

pipes:
  heat_pipe:
    takes: chp_heat
    gives: heat
    capital_cost_per_m: 60
    lifetime_years: 20
    loss_per_m: 0.001
    closed_to: [gas_heater]
    no_delivery_to: [chp]
  cold_pipe:
    takes: chilled_water
    gives: cooling
    capital_cost_per_m: 60
    lifetime_years: 20
    loss_per_m: 0.001
    closed_to: [air_conditioner]
    no_delivery_to: [absorption_chiller]

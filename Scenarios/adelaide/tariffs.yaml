format_version: 1
kind: sweep
name: Adelaide, gas and electricity tariffs
description: Scenario 6 with each tariff raised by up to 100 %, as in the paper's section 5.4.
scenario: scenario6.yaml

design:
  method: one-at-a-time

parameters:
  gas_per_kwh: {key: fuels.gas.price_per_unit, values: [0.1536, 0.1792, 0.2048, 0.2304, 0.256]}
  electricity_per_mwh: {key: templates.house.grids.supply.buy_price_per_mwh, values: [412.8, 481.6, 550.4, 619.2, 688]}

metrics: [total_cost, co2_t, bought_mwh, pipe_length_m]

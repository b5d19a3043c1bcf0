# Costs and performance of Chile's technologies, in 2015 US dollars.
# Source: Gaete-Morales, Gallego-Schmid, Stamford and Azapagic (2019), Applied Energy 250, Tables 1 to 3.
# "Calibrated" marks a value worked back from the paper's results, and "assumed" one that the paper does not give.
format_version: 1

fuels:
  # The 2050 prices are calibrated to the marginal costs of Table 3.
  coal:
    unit: t
    price_per_unit: {2015: 83.2, 2050: 94.3}
    energy_mj_per_unit: 29290
    co2_kg_per_gj: 98
  gas:
    unit: MMBtu
    price_per_unit: {2015: 7.4, 2050: 11.2}
    energy_mj_per_unit: 1055
    co2_kg_per_gj: 62
  oil:
    unit: bbl
    price_per_unit: {2015: 43.4, 2050: 116.7}
    energy_mj_per_unit: 6120
    co2_kg_per_gj: 89
  biomass:
    unit: t
    price_per_unit: 58.9
    energy_mj_per_unit: 18100

technologies:
  coal:
    color: '#222222'
    capital_cost_per_kw: 3000
    fixed_cost_share: 0.02
    variable_cost_per_mwh: 2
    lifetime_years: 38
    fuel: coal
    efficiency: 0.36
    availability: 0.8
  gas:
    color: '#BBBBBB'
    capital_cost_per_kw: 1150
    fixed_cost_share: 0.01
    variable_cost_per_mwh: 3
    lifetime_years: 35
    fuel: gas
    efficiency: 0.46
    availability: 0.8
  oil:
    color: '#882255'
    capital_cost_per_kw: 1150
    fixed_cost_share: 0.01
    variable_cost_per_mwh: 4
    lifetime_years: 35
    fuel: oil
    efficiency: 0.42
    availability: 0.8
  biomass:
    color: '#117733'
    capital_cost_per_kw: 3100
    fixed_cost_share: 0.035
    variable_cost_per_mwh: 10
    lifetime_years: 40
    fuel: biomass
    efficiency: 0.18
    availability: 0.8
    renewable: true
  biogas: # landfill gas, which is free
    color: '#999933'
    capital_cost_per_kw: 3500
    fixed_cost_share: 0.035
    variable_cost_per_mwh: 15
    lifetime_years: 20
    availability: 0.8
    renewable: true
  run_of_river:
    color: '#88CCEE'
    capital_cost_per_kw: 4050
    fixed_cost_share: 0.01
    variable_cost_per_mwh: 3
    lifetime_years: 80
    series: run_of_river
    renewable: true
  reservoir:
    color: '#332288'
    capital_cost_per_kw: 2200
    fixed_cost_share: 0.01
    variable_cost_per_mwh: 3
    lifetime_years: 80
    series: reservoir_inflow
    renewable: true
    storage:
      hours: 1670
      initial_level: 0.35
      base_value_per_mwh: 20
      # Assumed, from the values quoted in the paper's section 4.1.2.
      filling_curve: {0: 10, 0.1: 6, 0.2: 2.2, 0.3: 1.65, 0.4: 1.3, 0.5: 0.95, 0.7: 0.57, 0.9: 0.35, 1: 0}
      time_curve: reservoir_value
  wind:
    color: '#44AA99'
    capital_cost_per_kw: 1800
    fixed_cost_share: 0.02
    lifetime_years: 25
    series: wind
    renewable: true
    learning:
      rate: 0.10
      global_capacity: {2015: 1, 2050: 8.6} # calibrated to the quoted LCOE
  solar_pv:
    color: '#DDCC77'
    capital_cost_per_kw: 1800
    fixed_cost_share: 0.015
    lifetime_years: 20
    series: solar
    renewable: true
    learning:
      rate: 0.15
      global_capacity: {2015: 1, 2050: 19.2} # calibrated to the quoted LCOE
  csp:
    color: '#CC6677'
    capital_cost_per_kw: 9000
    fixed_cost_share: 0.01
    lifetime_years: 25
    series: csp
    renewable: true
    learning:
      rate: 0.11
      global_capacity: {2015: 1, 2050: 66} # calibrated to the quoted LCOE
    storage:
      hours: 17
      initial_level: 0.4
      base_value_per_mwh: 46
      filling_curve: {0: 1.2, 0.9: 0.8, 1: 0} # assumed, as for the reservoir
      time_curve: csp_value
  geothermal:
    color: '#AA4499'
    capital_cost_per_kw: 7800
    fixed_cost_share: 0.015
    variable_cost_per_mwh: 2
    lifetime_years: 25
    availability: 0.8
    renewable: true

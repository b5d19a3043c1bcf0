# Five houses in Adelaide, after Wouters, Fraga and James. The paper shows its hourly profiles only as figures, so
# profiles.csv is ours: a winter, a summer and a mid-season day for house h3, which add up to its Table 1.
# - Heating and cooling follow degree hours from 18 °C. The temperatures are assumed, such that the peaks come near the
#   7 kW and 2.25 kW that the paper's unit sizes imply. There is no heating in summer and no cooling in winter.
# - The sun gives 4, 5 and 4.5 kWh per m² a day. The shapes of electricity, sun and wind are assumed.
format_version: 1
kind: local
catalogue: technologies.yaml
currency: AUD
discount_rate: 0.075
gap: 0.001

time: {hours: 72}
typical_days:
  winter: {day: 1, weight: 92}
  summer: {day: 2, weight: 90}
  mid-season: {day: 3, weight: 183}

carriers:
  electricity: {}
  heat: {}
  cooling: {}

policies:
  carbon_tax_per_t: 0 # 24 until July 2014

templates:
  house:
    demands:
      appliances: {carrier: electricity, series: electricity_kw, demand_mw: 0.001}
      space_heating: {carrier: heat, series: heating_kw, demand_mw: 0.001}
      space_cooling: {carrier: cooling, series: cooling_kw, demand_mw: 0.001}
    grids:
      supply: {carrier: electricity, buy_price_per_mwh: 344, co2_t_per_mwh: 0.65, co2_taxed: true, meter: main}
    technologies:
      gas_heater: {}
      air_conditioner: {}

# The distances are the paper's. The positions only draw the map.
sites:
  h1: {template: house, demand_factor: 0.8, x_m: -22, y_m: 20, distances_m: {h2: 30, h3: 40, h4: 50, h5: 70}}
  h2: {template: house, demand_factor: 0.9, x_m: 0, y_m: 0, distances_m: {h3: 30, h4: 20, h5: 40}}
  h3: {template: house, demand_factor: 1.0, x_m: -22, y_m: -20, distances_m: {h4: 50, h5: 70}}
  h4: {template: house, demand_factor: 1.1, x_m: 20, y_m: 0, distances_m: {h5: 20}}
  h5: {template: house, demand_factor: 1.2, x_m: 40, y_m: 0}

series:
  electricity_kw: {file: profiles.csv}
  heating_kw: {file: profiles.csv}
  cooling_kw: {file: profiles.csv}

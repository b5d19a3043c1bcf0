format_version: 1
kind: national
horizon:
  base_year: 2020
  target_year: 2022
discount_rate: 0
time:
  hours: 4
demand:
  series: load
  annual_twh: 0.876
series:
  load:
    file: series.csv
    column: s1_load
technologies:
  gas:
    capital_cost_per_kw: 1000
    lifetime_years: 20
    variable_cost_per_mwh: 50
name: small

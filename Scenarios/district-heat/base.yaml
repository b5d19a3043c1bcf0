# What all the district-heat cases share, after Aunedi et al. (2020), Applied Energy 276.
# profiles.csv is our reconstruction of the paper's figures: its heat demand is calibrated to the paper's peak and to
# its case 1, and its price shapes are assumed.
format_version: 1
kind: local
catalogue: technologies.yaml
currency: EUR

time: {hours: 24, step_minutes: 30}
typical_days:
  heating_day: {weight: 150}

carriers:
  heat: {dumping: true}
  electricity: {}

demands:
  network:
    carrier: heat
    series: heat_mw
    lost_load_cost_per_mwh: 10000 # assumed

grids:
  substation:
    carrier: electricity
    buy_price_per_mwh: price_flat
    sell_price_per_mwh: price_flat
    capacity_mw: 4
    reverse_share: 0.8 # assumed
    other_load_mw: substation_load_mw

technologies:
  chp: {}
  heat_pump: {}
  store: {}
  boiler: {}

series:
  heat_mw: {file: profiles.csv}
  substation_load_mw: {file: profiles.csv}
  price_flat: {file: profiles.csv}

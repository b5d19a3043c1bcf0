# What the four configurations of Toconao share, after Stevanato et al. (2020), Applied Sciences 10, 7445.
# appliances.csv is our own short table, calibrated to the authors' annual totals and evening peak.
format_version: 1
kind: local
catalogue: technologies.yaml
discount_rate: 0.037
project_life_years: 20

nodes: [village]
carriers:
  electricity: {shared: true}
  hot_water: {}

demands:
  electricity: {carrier: electricity, series: electricity_kw, demand_mw: 0.001}

technologies:
  genset: {}

# There is no heat network, so each class of users balances its own hot water.
templates:
  user_class:
    demands:
      hot_water: {carrier: hot_water, demand_mw: 0.001, max_unserved_share: 0.01}

sites:
  commercial: {template: user_class, demands: {hot_water: {series: hot_water_commercial_kw}}}
  domestic: {template: user_class, demands: {hot_water: {series: hot_water_domestic_kw}}}
  public: {template: user_class, demands: {hot_water: {series: hot_water_public_kw}}}
  school: {template: user_class, demands: {hot_water: {series: hot_water_school_kw}}}

series:
  electricity_kw: &generated
    loads:
      appliances: appliances.csv
      groundwater: {mean_c: 13.97, coldest_day: 180}
  hot_water_commercial_kw: *generated
  hot_water_domestic_kw: *generated
  hot_water_public_kw: *generated
  hot_water_school_kw: *generated

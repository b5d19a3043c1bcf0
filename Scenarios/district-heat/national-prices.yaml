# The heat demand, the COP and the cap are assumed, and the paper's euros are taken as dollars.
# To use a plan of your own, add `results: <its folder>` to both `national` sections.
format_version: 1
kind: local
name: District heat under Chile's 2050 prices
description: A heat network in southern Chile for a whole year, at the prices and carbon intensity of BAU750's 2050.
catalogue: technologies.yaml
currency: USD

clustering: {days: 16}

# Without a cap, CHP would run most of the year just to sell power.
policies:
  emission_caps_t: {co2: 500}

carriers:
  heat: {dumping: true}
  electricity: {}

demands:
  network: {carrier: heat, series: heat_mw}

grids:
  substation:
    carrier: electricity
    buy_price_per_mwh: price
    sell_price_per_mwh: price
    co2_t_per_mwh: grid_co2
    capacity_mw: 2
    reverse_share: 0.8

technologies:
  chp: {}
  heat_pump:
    outputs: {heat: cop}
  store:
    storage: {both_ways: false}
  boiler: {}

series:
  price:
    national: {scenario: chile/bau750, year: 2050, quantity: price}
  grid_co2:
    national: {scenario: chile/bau750, year: 2050, quantity: co2-intensity}
  heat_mw:
    generator:
      smooth: true
      monthly: [0.3, 0.3, 0.45, 0.8, 1.15, 1.4, 1.45, 1.3, 1.1, 0.8, 0.55, 0.35]
      daily: [5, 5, 5, 5, 6, 8, 13, 17, 16, 12, 9, 9, 9, 8, 8, 9, 12, 17, 18, 14, 9, 6, 5, 5]
      noise: {sd: 0.12, autocorrelation: 0.98}
  cop:
    generator:
      smooth: true
      monthly: [3.6, 3.6, 3.4, 3.1, 2.8, 2.6, 2.6, 2.7, 2.9, 3.1, 3.3, 3.5]

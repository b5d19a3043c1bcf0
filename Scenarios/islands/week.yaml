# A made-up island grid. Every figure is assumed.
format_version: 1
kind: dispatch
name: Two islands
description: A week at 15 minutes on a ring of three nodes and a cable to an islet, with pumped hydro, a battery and flexible load.
currency: EUR

time:
  hours: 168
  step_minutes: 15

dispatch:
  cyclic_storage: true
  losses: linear

nodes: [city, harbour, hills, islet]

lines:
  coast: {from: harbour, to: city, reactance: 0.08, resistance: 0.01, capacity_mw: 150}
  pass: {from: hills, to: city, reactance: 0.12, resistance: 0.02, capacity_mw: 90}
  valley: {from: hills, to: harbour, reactance: 0.15, resistance: 0.02, capacity_mw: 90}

links:
  cable: {from: city, to: islet, resistance: 0.1, capacity_mw: 25}

consumers:
  city: {node: city, demand_mw: 150, series: load}
  islet: {node: islet, demand_mw: 25, series: load}
  desalination:
    node: harbour
    demand_mw: 30
    flexible:
      share: 0.8
      duty_cycle: 0.5
      hours: 12
      base_value_per_mwh: 90
      filling_curve: {0: 2, 0.5: 1, 1: 0}

fuels:
  gas: {unit: MWh, price_per_unit: 45, energy_mj_per_unit: 3600, co2_kg_per_gj: 56}
  diesel: {unit: litre, price_per_unit: 0.8, energy_mj_per_unit: 36, co2_kg_per_gj: 74}

technologies:
  gas: {node: harbour, capacity_mw: 170, min_output_share: 0.15, fuel: gas, efficiency: 0.48, color: '#BBBBBB'}
  diesel: {node: islet, capacity_mw: 20, fuel: diesel, efficiency: 0.38, color: '#882255'}
  wind: {node: hills, capacity_mw: 260, series: wind, renewable: true, color: '#44AA99'}
  solar: {node: city, capacity_mw: 140, series: sun, renewable: true, color: '#DDCC77'}
  pumped_hydro:
    node: hills
    capacity_mw: 60
    color: '#332288'
    storage:
      hours: 10
      base_value_per_mwh: 85
      filling_curve: {0: 1.5, 1: 0.6}
      pump: {efficiency: 0.75, dead_band_per_mwh: 35}
  battery:
    node: islet
    capacity_mw: 10
    color: '#EE7733'
    storage:
      hours: 4
      base_value_per_mwh: 160
      pump: {efficiency: 0.88, dead_band_per_mwh: 30}

series:
  load:
    mean: 1
    generator:
      daily: [72, 68, 66, 66, 68, 75, 88, 100, 106, 108, 110, 112, 112, 110, 108, 108, 112, 120, 130, 132, 124, 110, 94, 80]
      weekend_factor: 0.9
      noise: {sd: 0.02, autocorrelation: 0.9}
  wind:
    mean: 0.38
    max: 1
    generator:
      noise: {sd: 0.6, autocorrelation: 0.96}
  sun:
    mean: 0.2
    max: 1
    generator:
      daily: [0, 0, 0, 0, 0, 0, 1, 3, 5, 7, 9, 10, 10, 9, 7, 5, 3, 1, 0, 0, 0, 0, 0, 0]
      noise: {sd: 0.15, autocorrelation: 0.9}

format_version: 1
kind: local
name: District heat, case 2
description: Electricity prices that vary through the day.
extends: base.yaml

grids:
  substation: {buy_price_per_mwh: price_variable, sell_price_per_mwh: price_variable}
series:
  price_flat: null
  price_variable: {file: profiles.csv}

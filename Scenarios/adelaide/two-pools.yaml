extends: ten-houses.yaml
name: Adelaide, two pools
description: Ten houses, and microgrid pools of at most five.
gap: 0.02

# The paper limits a pool's peak to 15 kW, which it says comes to about five houses.
microgrid: {pools: 2, max_members: 5, max_peak_mw: 0.015}

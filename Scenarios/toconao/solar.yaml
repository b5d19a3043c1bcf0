# Adds PV and a battery. The means by month and hour summarise the authors' series; the noise is assumed.
extends: base.yaml

technologies:
  pv: {}
  battery: {}

series:
  pv:
    generator:
      monthly: [0.307, 0.285, 0.332, 0.312, 0.293, 0.277, 0.285, 0.327, 0.336, 0.342, 0.329, 0.312]
      daily: [0, 0, 0, 0, 0, 0, 0.01, 0.1, 0.38, 0.63, 0.84, 0.99, 1.04, 1.02, 0.92, 0.74, 0.52, 0.25, 0.04, 0, 0, 0, 0, 0]
      noise: {sd: 0.08, autocorrelation: 0.9, stream: sun}
    max: 1.17

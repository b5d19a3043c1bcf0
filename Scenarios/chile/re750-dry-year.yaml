format_version: 1
kind: national
name: Chile RE750 for a dry year
description: RE750, planned so that it also sheds nothing in a very dry year.
extends: re750.yaml

# The driest of 68 hydrologies, as a share of their mean.
weather:
  years:
    dry:
      factors: {run_of_river: 0.63, reservoir_inflow: 0.4}

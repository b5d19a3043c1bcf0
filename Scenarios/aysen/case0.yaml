extends: base.yaml
name: Aysén 0, today's heating
description: Firewood and LPG stay as they are. Only renewable plant, batteries and lines may be built.
gap: 0.001

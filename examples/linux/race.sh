#!/usr/bin/env bash
# Starts two nodes at once while the ISP is suspended. The stock driver refuses one, and later cuts the power mid-frame.
media-ctl -l "'mali-c55 resizer ds':1->'mali-c55 ds':0[0],'mali-c55 3a params':0->'mali-c55 isp':4[0]"
yavta -c5 "$(media-ctl -e 'mali-c55 3a stats')" &
yavta -c5 "$(media-ctl -e 'mali-c55 fr')"
wait

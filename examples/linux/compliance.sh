#!/usr/bin/env bash
# Runs v4l2-compliance on every node, and then streams on each video node with the others unlinked.
set -u
fr="'mali-c55 resizer fr':1->'mali-c55 fr':0"
ds="'mali-c55 resizer ds':1->'mali-c55 ds':0"
stats="'mali-c55 isp':3->'mali-c55 3a stats':0"
params="'mali-c55 3a params':0->'mali-c55 isp':4"

stream() {
  media-ctl -l "${fr}[0],${ds}[0],${stats}[0],${params}[0],$2[1]"
  v4l2-compliance -d "$(media-ctl -e "$1")" --streaming=8
}

v4l2-compliance -m /dev/media0
if input=$(media-ctl -e rzv2h-ivc) && [ -c "$input" ]; then
  # With --source memory, the input block needs a capture to take its frames.
  media-ctl -l "${ds}[0],${stats}[0],${params}[0]"
  yavta -c "$(media-ctl -e 'mali-c55 fr')" >/dev/null &
  sleep 0.01
  v4l2-compliance -d "$input" --streaming=8
  kill $!
else
  stream 'mali-c55 fr' "$fr"
  stream 'mali-c55 ds' "$ds"
  stream 'mali-c55 3a stats' "$stats"
  stream 'mali-c55 3a params' "$params"
fi

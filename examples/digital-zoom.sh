# The sensor's picture, with the crop moved while it streams.
FR="'mali-c55 resizer fr'"

media-ctl -l "'mali-c55 resizer ds':1->'mali-c55 ds':0[0],'mali-c55 isp':3->'mali-c55 3a stats':0[0]"
media-ctl -l "'mali-c55 3a params':0->'mali-c55 isp':4[0]"
media-ctl -V "$FR:0[crop:(0,0)/1920x1080 compose:(0,0)/960x540]"
yavta -f BGR24 -s 960x540 -c12 "$(media-ctl -e 'mali-c55 fr')" &

sleep 0.1
media-ctl -V "$FR:0[crop:(480,270)/960x540]"
wait

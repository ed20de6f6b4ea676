# The sensor's picture, with the crop moved and a second pipe joining while the first streams.
FR="'mali-c55 resizer fr'"
DS_LINK="'mali-c55 resizer ds':1->'mali-c55 ds':0"

media-ctl -l "${DS_LINK}[0]"
media-ctl -V "$FR:0[crop:(0,0)/1920x1080 compose:(0,0)/960x540]"
yavta -f BGR24 -s 960x540 -c12 "$(media-ctl -e 'mali-c55 fr')" &

sleep 0.1
media-ctl -V "$FR:0[crop:(480,270)/960x540]"
media-ctl -l "${DS_LINK}[1]"
v4l2-ctl -d /dev/video1 --set-fmt-video=width=1920,height=1080,pixelformat=RGBP --stream-mmap --stream-count=2
wait

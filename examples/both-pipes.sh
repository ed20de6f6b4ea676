# The test pattern on both pipes, one of them scaled and in YUV, with statistics.
media-ctl -l "'lte-csi2-rx':1->'mali-c55 isp':0[0],'mali-c55 tpg':0->'mali-c55 isp':0[1]"
media-ctl -l "'mali-c55 3a params':0->'mali-c55 isp':4[0]"
media-ctl -V "'mali-c55 tpg':0[fmt:SRGGB20_1X20/1280x720]"
media-ctl -V "'mali-c55 isp':1[fmt:RGB121212_1X36/1280x720]"
media-ctl -V "'mali-c55 resizer ds':0[compose:(0,0)/854x480],'mali-c55 resizer ds':1[fmt:YUV10_1X30/854x480]"

# Linux checks every node's format when the first one starts, and its nodes race if two start at once.
yavta -f XBGR32 -s 1280x720 /dev/video0
yavta -f NV12M -s 854x480 /dev/video1
yavta -c3 /dev/video3 &
sleep 0.01
yavta -c3 /dev/video1 &
sleep 0.01
yavta -c3 /dev/video0
wait

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Tells the judges how programs have set up the ISP's links and pads. */
#include <linux/property.h>
#include <media/v4l2-device.h>
#include <media/v4l2-subdev.h>

#include "board.h"
#include "wrap.h"

static void note_pads(struct v4l2_subdev *subdev) {
    struct v4l2_subdev_state *state = subdev->active_state;

    /* Whoever holds the lock may be in the middle of a change. */
    if (!state || !mutex_trylock(state->lock))
        return;
    for (int pad = 0; pad < subdev->entity.num_pads; pad++) {
        struct v4l2_mbus_framefmt *format = v4l2_subdev_state_get_format(state, pad, 0);
        struct v4l2_rect *crop = v4l2_subdev_state_get_crop(state, pad, 0);
        struct v4l2_rect *compose = v4l2_subdev_state_get_compose(state, pad, 0);

        if (format && crop && compose)
            c55_note("pad\tentity=%s\tpad=%d\tcode=%u\twidth=%u\theight=%u\tleft=%d\ttop=%d\tcrop_width=%u"
                     "\tcrop_height=%u\tcompose_width=%u\tcompose_height=%u",
                     subdev->name, pad, format->code, format->width, format->height, crop->left, crop->top, crop->width,
                     crop->height, compose->width, compose->height);
    }
    mutex_unlock(state->lock);
}

void c55_note_graph(struct media_device *media) {
    struct media_entity *entity;
    struct media_link *link;

    if (!media || !device_is_compatible(media->dev, "arm,mali-c55"))
        return;
    c55_note("graph");
    media_device_for_each_link(link, media) {
        if ((link->flags & MEDIA_LNK_FL_LINK_TYPE) == MEDIA_LNK_FL_DATA_LINK && link->flags & MEDIA_LNK_FL_ENABLED)
            c55_note("link\tsource=%s\tsink=%s", link->source->entity->name, link->sink->entity->name);
    }
    media_device_for_each_entity(entity, media) {
        if (is_media_entity_v4l2_subdev(entity))
            note_pads(media_entity_to_v4l2_subdev(entity));
    }
}

/* Only a subdevice's calls come here. */
WRAP(video_usercopy) {
    struct video_device *node = video_devdata((struct file *)a);
    unsigned int command = b;
    long error = REAL(video_usercopy);

    if (!error && video_is_registered(node) &&
        (command == VIDIOC_SUBDEV_S_FMT || command == VIDIOC_SUBDEV_S_SELECTION || command == VIDIOC_SUBDEV_S_CROP ||
         command == VIDIOC_SUBDEV_S_ROUTING))
        c55_note_graph(node->v4l2_dev->mdev);
    return error;
}

WRAP(__media_entity_setup_link) {
    int error = REAL(__media_entity_setup_link);

    if (!error)
        c55_note_graph(((struct media_link *)a)->graph_obj.mdev);
    return error;
}

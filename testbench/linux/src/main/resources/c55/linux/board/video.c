// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Tells the judges what programs ask of the video nodes, and what becomes of each buffer. */
#include <media/v4l2-device.h>
#include <media/v4l2-ioctl.h>
#include <media/videobuf2-dma-contig.h>
#include <media/videobuf2-v4l2.h>

#include "board.h"
#include "vb2_hooks.h"
#include "wrap.h"

static const char *name_of(unsigned int command) {
#define NAMED(name)                                                                                                    \
    case name:                                                                                                         \
        return #name
    switch (command) {
        NAMED(VIDIOC_S_FMT);
        NAMED(VIDIOC_REQBUFS);
        NAMED(VIDIOC_CREATE_BUFS);
        NAMED(VIDIOC_QBUF);
        NAMED(VIDIOC_DQBUF);
        NAMED(VIDIOC_DQEVENT);
        NAMED(VIDIOC_STREAMON);
        NAMED(VIDIOC_STREAMOFF);
    }
    return "ioctl";
}

/* Asks the driver for its format, as a program would. */
static void note_format(struct file *file, struct video_device *node, bool set) {
    const struct v4l2_ioctl_ops *ops = node->ioctl_ops;
    struct vb2_queue *queue = node->queue;
    struct v4l2_format format = {.type = queue->type};
    int error;
    struct v4l2_pix_format_mplane *picture = &format.fmt.pix_mp;
    typeof(ops->vidioc_g_fmt_meta_cap) get = ops->vidioc_g_fmt_vid_cap_mplane
                                                 ?: ops->vidioc_g_fmt_vid_out_mplane
                                                 ?: ops->vidioc_g_fmt_meta_cap
                                                 ?: ops->vidioc_g_fmt_meta_out;

    c55_onlooker = current;
    error = get ? get(file, file->private_data, &format) : -ENOTTY;
    c55_onlooker = NULL;
    if (error)
        return;
    if (!queue->is_multiplanar)
        *picture = (struct v4l2_pix_format_mplane){
            .pixelformat = format.fmt.meta.dataformat, .num_planes = 1, .plane_fmt[0] = {format.fmt.meta.buffersize}};
    c55_note("format\tqueue=%lu\tnode=%s\tfourcc=%u\twidth=%u\theight=%u\tstride=%u\tplanes=%u\tsize0=%u\tsize1=%u"
             "\tset=%d\ts_fmt=%lu\tqueue_setup=%lu\tbuf_queue=%lu\tstart_streaming=%lu\tstop_streaming=%lu",
             (long)queue, node->name, picture->pixelformat, picture->width, picture->height,
             picture->plane_fmt[0].bytesperline, picture->num_planes, picture->plane_fmt[0].sizeimage,
             picture->plane_fmt[1].sizeimage, set,
             (long)(ops->vidioc_s_fmt_vid_cap_mplane ?: ops->vidioc_s_fmt_vid_out_mplane),
             (long)queue->ops->queue_setup, (long)queue->ops->buf_queue, (long)queue->ops->start_streaming,
             (long)queue->ops->stop_streaming);
}

/* A DMABUF's plane has no length while none is attached. */
static u32 length_of(struct vb2_buffer *buffer, int plane) {
    return buffer->planes[plane].length ?: buffer->planes[plane].min_length;
}

static void note_buffer(const char *what, struct vb2_buffer *buffer, unsigned long caller) {
    struct vb2_v4l2_buffer *v4l2 = to_vb2_v4l2_buffer(buffer);
    bool mapped = buffer->vb2_queue->mem_ops == &vb2_dma_contig_memops;
    bool is_monotonic =
        (buffer->vb2_queue->timestamp_flags & V4L2_BUF_FLAG_TIMESTAMP_MASK) == V4L2_BUF_FLAG_TIMESTAMP_MONOTONIC;
    u32 address[2] = {};

    for (int i = 0; i < min(buffer->num_planes, 2U) && mapped && buffer->planes[i].mem_priv; i++)
        address[i] = vb2_dma_contig_plane_dma_addr(buffer, i);
    c55_note("%s\tqueue=%lu\tindex=%u\tstate=%s\tby_driver=%d\tsequence=%u\ttimestamp=%llu\tfield=%u\tplanes=%u"
             "\taddress0=%u\tlength0=%u\tused0=%u\taddress1=%u\tlength1=%u\tused1=%u\tmonotonic=%llu",
             what, (long)buffer->vb2_queue, buffer->index,
             buffer->state == VB2_BUF_STATE_DONE    ? "done"
             : buffer->state == VB2_BUF_STATE_ERROR ? "error"
                                                    : "queued",
             c55_is_driver(caller), v4l2->sequence, buffer->timestamp, v4l2->field, buffer->num_planes, address[0],
             length_of(buffer, 0), buffer->planes[0].bytesused, address[1], length_of(buffer, 1),
             buffer->planes[1].bytesused, is_monotonic ? ktime_get_mono_fast_ns() : 0);
}

/* The hand-over waits for the model, so the judges see the buffer's memory as it is now. */
void c55_buffer_queued(struct vb2_buffer *buffer) {
    note_buffer("queued", buffer, 0);
    c55_dma_hand_over(buffer, false);
}

void c55_buffer_done(struct vb2_buffer *buffer, unsigned long caller) {
    note_buffer("done", buffer, caller);
    c55_dma_hand_over(buffer, true);
}

void c55_buffer_dequeued(struct vb2_buffer *buffer) { note_buffer("dequeued", buffer, 0); }

WRAP(video_ioctl2) {
    struct file *file = (void *)a;
    struct video_device *node = video_devdata(file);
    unsigned int command = b;
    bool allocates = command == VIDIOC_REQBUFS || command == VIDIOC_CREATE_BUFS;
    long result;

    if (!node->queue || !node->ioctl_ops)
        return REAL(video_ioctl2);
    if (allocates || command == VIDIOC_S_FMT || command == VIDIOC_STREAMON)
        note_format(file, node, false);
    if (command == VIDIOC_STREAMON)
        c55_note_graph(node->v4l2_dev->mdev);
    c55_note("call\tpid=%d\tqueue=%lu\tcall=%s", current->pid, (long)node->queue, name_of(command));
    result = REAL(video_ioctl2);
    c55_note("return\tpid=%d\tstep0=%lu\tstep1=%lu\tstep2=%lu", current->pid, c55_step(0), c55_step(1), c55_step(2));
    if (result || !video_is_registered(node))
        return result;
    if (command == VIDIOC_S_FMT)
        note_format(file, node, true);
    for (int i = 0; allocates && i < node->queue->max_num_buffers; i++) {
        if (vb2_get_buffer(node->queue, i))
            note_buffer("allocated", vb2_get_buffer(node->queue, i), 0);
    }
    return result;
}

WRAP(vb2_core_streamon) {
    struct vb2_queue *queue = (void *)a;
    bool was_on = vb2_is_streaming(queue);
    int error;

    if (!was_on)
        c55_note("stream_on\tqueue=%lu", a);
    error = REAL(vb2_core_streamon);
    if (error && !was_on)
        c55_note("stream_off\tqueue=%lu", a);
    return error;
}

WRAP(vb2_core_streamoff) {
    if (((struct vb2_queue *)a)->type == (unsigned int)b)
        c55_note("stream_off\tqueue=%lu", a);
    return REAL(vb2_core_streamoff);
}

WRAP(vb2_core_queue_release) {
    c55_note("stream_off\tqueue=%lu", a);
    return REAL(vb2_core_queue_release);
}

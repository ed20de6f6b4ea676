// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Compiled into videobuf2 in place of its trace events, which would need all of ftrace. */
#ifndef _TRACE_VB2_H
#define _TRACE_VB2_H

struct vb2_buffer;
void c55_dma_hand_over(struct vb2_buffer *buffer, int to_user);

#define trace_vb2_buf_queue(queue, buffer) c55_dma_hand_over(buffer, 0)
#define trace_vb2_buf_done(queue, buffer) c55_dma_hand_over(buffer, 1)
#define trace_vb2_qbuf(queue, buffer)
#define trace_vb2_dqbuf(queue, buffer)

#endif

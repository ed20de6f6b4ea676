# SPDX-License-Identifier: GPL-2.0-only OR MIT
obj-y := board.o bus.o console.o csi2.o dma.o host_user.o i2c.o irq.o link.o power.o sensor.o shadow.o streams.o
ccflags-y := -g
CFLAGS_host_user.o := -g

# These read the stack and the driver's shadow copy behind its back.
KASAN_SANITIZE_link.o := n
KASAN_SANITIZE_shadow.o := n

include $(srctree)/arch/um/scripts/Makefile.rules

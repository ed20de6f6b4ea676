#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "c55.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

enum { HELLO = 1, GOODBYE, READ, WRITE, COPY_FROM, COPY_TO, POWER, SENSOR, ADVANCE, WAIT, MEMORY, BUFFER };
enum { CONTROL = 14, SAVE, RESTORE, BUFFERS, STAGE };
enum { MAP, UNMAP, TO_DEVICE, TO_USER };
enum { VERSION = 1, MAGIC = 0x73353563, REQUEST_BYTES = 16, REPLY_BYTES = 32, MAX_BLOCK = 1 << 18 };
enum { PAGE = 4096, MAX_BUFFERS = 1024, POLL_CYCLES = 1000, CONNECT_TRIES = 1500, APERTURE = 1 << 18 };

#define DEVICE_BITS (C55_IVC | C55_HGT | C55_CRU)

struct buffer {
    uint32_t address, bytes;
};

struct c55 {
    int fd;
    char error[512];
    unsigned char pending[1 << 16];
    size_t pending_bytes;
    uint64_t cycle;
    int levels;
    unsigned char *memory;
    struct buffer whole, buffers[MAX_BUFFERS]; /* sorted by address */
    unsigned buffer_count;
    uint32_t *samples; /* pushed, and after a run the output */
    size_t sample_count, sample_room, popped;
    int has_run;
    size_t payload_bytes; /* of the last reply */
};

static int fail(c55 *c, const char *what, const char *why) {
    if (!c->error[0])
        snprintf(c->error, sizeof c->error, "%.200s: %.300s", what, why);
    return -1;
}

static void put(unsigned char *at, uint64_t value, int bytes) {
    for (int i = 0; i < bytes; i++)
        at[i] = (unsigned char)(value >> 8 * i);
}

static uint64_t get(const unsigned char *at, int bytes) {
    uint64_t value = 0;
    for (int i = 0; i < bytes; i++)
        value |= (uint64_t)at[i] << 8 * i;
    return value;
}

static int receive(c55 *c, void *into, size_t bytes) {
    for (size_t done = 0; done < bytes;) {
        ssize_t count = recv(c->fd, (char *)into + done, bytes - done, 0);
        if (count == 0 || (count < 0 && errno != EINTR))
            return fail(c, "c55 serve", "the server has gone");
        done += count > 0 ? (size_t)count : 0;
    }
    return 0;
}

static int reserve(c55 *c, size_t count) {
    if (count > c->sample_room) {
        uint32_t *more = realloc(c->samples, 2 * count * sizeof *more);
        if (!more)
            return fail(c, "libc55", "out of memory");
        c->samples = more;
        c->sample_room = 2 * count;
    }
    return 0;
}

/* Reads one reply, with a payload of up to `room` bytes. With a room of SIZE_MAX, the payload goes to c->samples.
 * Returns its value, or all ones on a failure. */
static uint64_t reply(c55 *c, void *payload, size_t room) {
    unsigned char head[REPLY_BYTES];
    char text[300] = "";
    if (receive(c, head, sizeof head))
        return UINT64_MAX;
    size_t bytes = (size_t)get(head + 4, 4);
    if (get(head, 4) != 0 || bytes > room) {
        receive(c, text, bytes < sizeof text ? bytes : sizeof text - 1);
        fail(c, "c55 serve", text[0] ? text : "its reply makes no sense");
        return UINT64_MAX;
    }
    c->cycle = get(head + 16, 8);
    c->levels = (int)get(head + 24, 4);
    c->payload_bytes = bytes;
    if (room == SIZE_MAX && reserve(c, bytes / 4 + 1))
        return UINT64_MAX;
    payload = room == SIZE_MAX ? c->samples : payload;
    return receive(c, payload, bytes) ? UINT64_MAX : get(head + 8, 8);
}

static void flush(c55 *c) {
    for (size_t done = 0; done < c->pending_bytes && !c->error[0];) {
        ssize_t count = send(c->fd, c->pending + done, c->pending_bytes - done, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            /* A server that has hung up may have said why. */
            reply(c, NULL, 0);
            fail(c, "c55 serve", "the server has gone");
        }
        done += count > 0 ? (size_t)count : 0;
    }
    c->pending_bytes = 0;
}

static void append(c55 *c, const void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        size_t room = sizeof c->pending - c->pending_bytes, part = count - done < room ? count - done : room;
        memcpy(c->pending + c->pending_bytes, (const char *)bytes + done, part);
        done += part;
        c->pending_bytes += part;
        if (c->pending_bytes == sizeof c->pending)
            flush(c);
    }
}

static void post(c55 *c, int operation, unsigned option, uint32_t device, uint32_t a, uint64_t b) {
    unsigned char number =
        (unsigned char)((device & C55_IVC ? 1 : 0) + (device & C55_HGT ? 2 : 0) + (device & C55_CRU ? 4 : 0));
    unsigned char request[REQUEST_BYTES] = {(unsigned char)operation, (unsigned char)option, number};
    put(request + 4, a, 4);
    put(request + 8, b, 8);
    append(c, request, sizeof request);
}

static uint64_t answer(c55 *c, void *payload, size_t room) {
    flush(c);
    return c->error[0] ? UINT64_MAX : reply(c, payload, room);
}

static uint64_t ask(c55 *c, int operation, unsigned option, uint32_t device, uint32_t a, uint64_t b) {
    post(c, operation, option, device, a, b);
    return answer(c, NULL, 0);
}

c55 *c55_open(const char *socket_path) {
    const struct timespec pause = {0, 20000000};
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    const char *path = socket_path ? socket_path : getenv("C55_SOCKET");
    c55 *c = calloc(1, sizeof *c);
    if (!c)
        return NULL;
    c->fd = -1;
    if (!path || strlen(path) >= sizeof address.sun_path) {
        fail(c, "c55_open", "give a socket path of under 104 bytes, or set C55_SOCKET");
        return c;
    }
    strcpy(address.sun_path, path);
    for (int tries = 0; access(path, F_OK) && errno == ENOENT && tries < CONNECT_TRIES; tries++)
        nanosleep(&pause, NULL);
    c->fd = socket(AF_UNIX, SOCK_STREAM, 0);
    if (c->fd < 0 || connect(c->fd, (struct sockaddr *)&address, sizeof address))
        fail(c, path, strerror(errno));
    ask(c, HELLO, 0, 0, MAGIC, VERSION);
    return c;
}

int c55_finish(c55 *c) {
    uint64_t verdict = ask(c, GOODBYE, 0, 0, 0, 0);
    return c->error[0] ? -1 : verdict != 0;
}

void c55_free(c55 *c) {
    if (!c)
        return;
    if (c->memory)
        munmap(c->memory, c->whole.bytes);
    if (c->fd >= 0)
        close(c->fd);
    free(c->samples);
    free(c);
}

const char *c55_error(const c55 *c) { return c->error; }

void c55_power(c55 *c, uint32_t device, int on) { post(c, POWER, on != 0, device, 0, 0); }

void c55_reset(c55 *c, uint32_t device) { post(c, POWER, 2, device, 0, 0); }

struct c55_mode c55_sensor_mode(c55 *c) {
    uint64_t packed = ask(c, SENSOR, 2, 0, 0, 0);
    if (c->error[0])
        packed = 0;
    struct c55_mode mode = {packed & 0xffff, packed >> 16 & 0xffff, packed >> 32 & 0xffff, packed >> 48 & 0xffff};
    return mode;
}

void c55_sensor(c55 *c, int on) { ask(c, SENSOR, on != 0, 0, 0, 0); }

int c55_control(c55 *c, uint32_t id) { return (int)ask(c, CONTROL, 0, 0, id, 0); }

int c55_set_control(c55 *c, uint32_t id, int value) { return (int)ask(c, CONTROL, 1, 0, id, (uint64_t)(int64_t)value); }

struct c55_range c55_control_range(c55 *c, uint32_t id) {
    struct c55_range range;

    range.min = (int)ask(c, CONTROL, 2, 0, id, 0);
    range.max = (int)ask(c, CONTROL, 3, 0, id, 0);
    range.initial = (int)ask(c, CONTROL, 4, 0, id, 0);
    return range;
}

uint64_t c55_read(c55 *c, uint32_t offset, unsigned bytes) {
    return ask(c, READ, bytes, offset, offset & ~DEVICE_BITS, 0);
}

void c55_write(c55 *c, uint64_t value, uint32_t offset, unsigned bytes) {
    post(c, WRITE, bytes, offset, offset & ~DEVICE_BITS, value);
}

uint32_t c55_readl(c55 *c, uint32_t offset) { return (uint32_t)c55_read(c, offset, 4); }

void c55_writel(c55 *c, uint32_t value, uint32_t offset) { c55_write(c, value, offset, 4); }

void c55_memcpy_fromio(c55 *c, void *to, uint32_t offset, size_t bytes) {
    post(c, COPY_FROM, 0, offset, offset & ~DEVICE_BITS, bytes);
    answer(c, to, bytes);
    if (c->error[0])
        memset(to, 0xff, bytes);
}

void c55_memcpy_toio(c55 *c, uint32_t offset, const void *from, size_t bytes) {
    post(c, COPY_TO, 0, offset, offset & ~DEVICE_BITS, bytes);
    if (bytes <= MAX_BLOCK)
        append(c, from, bytes);
}

int c55_advance(c55 *c, uint64_t cycles) {
    ask(c, ADVANCE, 0, 0, 0, cycles);
    return c->error[0] ? -1 : 0;
}

int c55_poll(c55 *c, uint32_t offset, uint32_t mask, uint32_t value, uint64_t timeout_cycles) {
    for (uint64_t start = c55_now(c);; c55_advance(c, POLL_CYCLES)) {
        uint32_t word = c55_readl(c, offset);
        if (c->error[0])
            return -1;
        if ((word & mask) == value)
            return 1;
        if (c->cycle - start >= timeout_cycles)
            return 0;
    }
}

int c55_wait_irq(c55 *c, int lines, uint64_t timeout_cycles) {
    uint64_t found = ask(c, WAIT, 0, 0, (uint32_t)lines, timeout_cycles);
    return c->error[0] ? -1 : (int)found;
}

int c55_irq_level(c55 *c) { return c55_advance(c, 0) ? -1 : c->levels; }

uint64_t c55_now(c55 *c) {
    c55_advance(c, 0);
    return c->cycle;
}

/* Takes over the buffers that a snapshot has brought. */
static int adopt_buffers(c55 *c) {
    unsigned char list[8 * MAX_BUFFERS];
    post(c, BUFFERS, 0, 0, 0, 0);
    answer(c, list, sizeof list);
    if (c->error[0])
        return -1;
    c->buffer_count = (unsigned)(c->payload_bytes / 8);
    for (unsigned i = 0; i < c->buffer_count; i++)
        c->buffers[i] = (struct buffer){(uint32_t)get(list + 8 * i, 4), (uint32_t)get(list + 8 * i + 4, 4)};
    return 0;
}

/* The server has a working folder of its own. */
static int64_t ask_about_file(c55 *c, int operation, const char *path) {
    char folder[4096] = "";
    if (path[0] != '/' && !getcwd(folder, sizeof folder))
        return fail(c, path, strerror(errno));
    post(c, operation, 0, 0, 0, strlen(folder) + (folder[0] != 0) + strlen(path));
    append(c, folder, strlen(folder));
    append(c, "/", folder[0] != 0);
    append(c, path, strlen(path));
    return (int64_t)answer(c, NULL, 0);
}

int64_t c55_save(c55 *c, const char *path) { return ask_about_file(c, SAVE, path); }

int64_t c55_restore(c55 *c, const char *path) {
    int64_t frames = ask_about_file(c, RESTORE, path);
    return adopt_buffers(c) ? -1 : frames;
}

/* Leaves the output in c->samples, which may also be the input. */
static int64_t run_stage(c55 *c, const char *stage, struct c55_shape *shape, const uint32_t *in) {
    unsigned char word[4];
    if (shape->width > 0xffff || shape->height > 0xffff || shape->planes > 3)
        return fail(c, "c55_stage", "a frame has sides under 65536, and up to three samples for each pixel");
    post(c, STAGE, shape->planes, 0, shape->width | shape->height << 16, strlen(stage));
    append(c, stage, strlen(stage));
    for (size_t i = 0; i < (size_t)shape->width * shape->height * shape->planes; i++) {
        put(word, in[i], 4);
        append(c, word, 4);
    }
    uint64_t packed = answer(c, NULL, SIZE_MAX);
    c->has_run = 1;
    c->popped = 0;
    c->sample_count = c->error[0] ? 0 : c->payload_bytes / 4;
    for (size_t i = 0; i < c->sample_count; i++)
        c->samples[i] = (uint32_t)get((unsigned char *)(c->samples + i), 4);
    *shape = (struct c55_shape){packed & 0xffff, packed >> 16 & 0xffff, packed >> 32 & 0xffff};
    return c->error[0] ? -1 : (int64_t)c->sample_count;
}

int64_t c55_stage(c55 *c, const char *stage, struct c55_shape *shape, const uint32_t *in, uint32_t *out, size_t room) {
    int64_t count = run_stage(c, stage, shape, in);
    if (count > 0 && (uint64_t)count > room)
        return fail(c, "c55_stage", "the output has more samples than there is room for");
    if (count > 0)
        memcpy(out, c->samples, (size_t)count * sizeof *out);
    return count;
}

void c55_stage_push(c55 *c, uint32_t sample) {
    c->sample_count = c->has_run ? 0 : c->sample_count;
    c->has_run = 0;
    if (!reserve(c, c->sample_count + 1))
        c->samples[c->sample_count++] = sample;
}

int64_t c55_stage_run(c55 *c, const char *stage, unsigned width, unsigned height) {
    size_t pixels = (size_t)width * height;
    if (c->has_run || !pixels || c->sample_count % pixels)
        return fail(c, "c55_stage_run", "push the same number of samples for each pixel first");
    struct c55_shape shape = {width, height, (unsigned)(c->sample_count / pixels)};
    return run_stage(c, stage, &shape, c->samples);
}

uint32_t c55_stage_pop(c55 *c) {
    if (c->has_run && c->popped < c->sample_count)
        return c->samples[c->popped++];
    fail(c, "c55_stage_pop", "the stage has no more output");
    return UINT32_MAX;
}

int c55_dma_init(c55 *c, uint32_t bus_address, uint32_t bytes) {
    char path[4096] = "";
    post(c, MEMORY, 0, 0, bus_address, bytes);
    uint64_t restored = answer(c, path, sizeof path - 1);
    if (c->error[0])
        return -1;
    int fd = open(path, O_RDWR);
    void *memory = fd < 0 ? MAP_FAILED : mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    if (memory == MAP_FAILED)
        fail(c, path, strerror(errno));
    if (fd >= 0)
        close(fd);
    if (c->error[0])
        return -1;
    c->memory = memory;
    c->whole = (struct buffer){bus_address, bytes};
    return restored ? adopt_buffers(c) : 0;
}

uint32_t c55_dma_alloc(c55 *c, uint32_t bytes) {
    uint64_t address = c->whole.address ? c->whole.address : PAGE;
    unsigned at = 0;
    for (; at < c->buffer_count && address + bytes + PAGE > c->buffers[at].address; at++)
        address = ((uint64_t)c->buffers[at].address + c->buffers[at].bytes + 2 * PAGE - 1) / PAGE * PAGE;
    if (!bytes || c->buffer_count == MAX_BUFFERS || address + bytes > (uint64_t)c->whole.address + c->whole.bytes)
        fail(c, "c55_dma_alloc", "no room; give c55_dma_init more");
    if (c->error[0])
        return 0;
    memmove(c->buffers + at + 1, c->buffers + at, (c->buffer_count++ - at) * sizeof *c->buffers);
    c->buffers[at] = (struct buffer){(uint32_t)address, bytes};
    memset(c->memory + (address - c->whole.address), 0, bytes);
    post(c, BUFFER, MAP, 0, (uint32_t)address, bytes);
    return (uint32_t)address;
}

/* The server has caught up by the time that this returns, so the caller may then read or reuse the buffer. */
static void hand_over(c55 *c, uint32_t bus_address, unsigned event) {
    for (unsigned at = 0; at < c->buffer_count; at++) {
        if (c->buffers[at].address != bus_address)
            continue;
        post(c, BUFFER, event, 0, bus_address, c->buffers[at].bytes);
        c55_advance(c, 0);
        if (event == UNMAP)
            memmove(c->buffers + at, c->buffers + at + 1, (--c->buffer_count - at) * sizeof *c->buffers);
        return;
    }
    fail(c, "libc55", "that bus address did not come from c55_dma_alloc");
}

void c55_dma_free(c55 *c, uint32_t bus_address) { hand_over(c, bus_address, UNMAP); }

void c55_dma_to_user(c55 *c, uint32_t bus_address) { hand_over(c, bus_address, TO_USER); }

void c55_dma_to_device(c55 *c, uint32_t bus_address) { hand_over(c, bus_address, TO_DEVICE); }

void *c55_dma_pointer(c55 *c, uint32_t bus_address) {
    if (c->memory && bus_address - c->whole.address < c->whole.bytes)
        return c->memory + (bus_address - c->whole.address);
    fail(c, "libc55", "that bus address is outside the DMA memory");
    return NULL;
}

uint32_t c55_dma_readl(c55 *c, uint32_t bus_address) {
    unsigned char *at = c55_dma_pointer(c, bus_address);
    return at && c55_dma_pointer(c, bus_address + 3) ? (uint32_t)get(at, 4) : UINT32_MAX;
}

void c55_dma_writel(c55 *c, uint32_t value, uint32_t bus_address) {
    unsigned char *at = c55_dma_pointer(c, bus_address);
    if (at && c55_dma_pointer(c, bus_address + 3))
        put(at, value, 4);
}

#if defined(__linux__) && defined(__x86_64__)
#include <ucontext.h>

/* An access faults; the window is opened with the right bytes in it, the processor takes one step, and what the
 * instruction stored is sent on. So an integer access needs only its width decoded. A vector store is stepped twice,
 * over zeros and over ones, which shows the bytes that it writes. A string instruction is carried out here, as a block.
 */
enum { TRAP_FLAG = 0x100, DIRECTION_FLAG = 0x400, FAULT_WAS_WRITE = 2, WIDEST_ACCESS = 64 };

struct instruction {
    enum { INTEGER, VECTOR, MOVE_STRING, STORE_STRING } kind;
    unsigned width, length; /* A vector's width is the most that it can be. Only a string's length is known. */
    int only_stores, repeats;
};

static struct {
    c55 *c;
    unsigned char *window, over_zeros[WIDEST_ACCESS];
    struct instruction instruction;
    uint32_t offset;
    greg_t address;
    int steps, writes;
    struct sigaction old_segv, old_trap;
} trap;

static struct instruction decode(const unsigned char *start) {
    const unsigned char *code = start;
    struct instruction found = {INTEGER, 4, 0, 0, 0};
    for (; memchr("\x66\x67\xf0\xf2\xf3\x26\x2e\x36\x3e\x64\x65", *code, 11); code++) {
        found.width = *code == 0x66 ? 2 : found.width;
        found.repeats |= *code == 0xf3;
    }
    if ((*code & 0xf0) == 0x40)
        found.width = *code++ & 8 ? 8 : found.width;
    found.only_stores = memchr("\x88\x89\xc6\xc7", *code, 4) != NULL;
    found.length = (unsigned)(code + 1 - start);
    if (*code == 0x0f && (code[1] & 0xf6) == 0xb6) {
        found.width = 1u + (code[1] & 1);
    } else if (*code == 0x63) {
        found.width = 4;
    } else if (memchr("\x0f\xc4\xc5\x62", *code, 4)) {
        unsigned doublings = *code == 0x62   ? code[3] >> 5 & 3
                             : *code == 0x0f ? 0
                                             : code[*code == 0xc4 ? 2 : 1] >> 2 & 1;
        found.kind = VECTOR;
        found.width = doublings < 2 ? 16u << doublings : WIDEST_ACCESS;
    } else {
        found.kind = (*code & 0xfe) == 0xa4 ? MOVE_STRING : (*code & 0xfe) == 0xaa ? STORE_STRING : INTEGER;
        found.width = *code & 1 ? found.width : 1;
    }
    return found;
}

/* Whole words go as a block, and the odd bytes at either end as the narrow accesses that they are. */
static void transfer(uint32_t offset, unsigned char *bytes, size_t count, int writes) {
    while (count) {
        size_t part = offset % 4 || count < 4 ? 1 : count / 4 * 4;
        if (part == 1 && writes)
            c55_write(trap.c, *bytes, offset, 1);
        else if (part == 1)
            *bytes = (unsigned char)c55_read(trap.c, offset, 1);
        else if (writes)
            c55_memcpy_toio(trap.c, offset, bytes, part);
        else
            c55_memcpy_fromio(trap.c, bytes, offset, part);
        offset += (uint32_t)part, bytes += part, count -= part;
    }
}

static int in_window(greg_t address) { return (uintptr_t)address - (uintptr_t)trap.window < APERTURE; }

/* Does as much of a string instruction as lies in the window. If some is left, it runs again. */
static void do_string(greg_t *registers) {
    size_t width = trap.instruction.width, count = trap.instruction.repeats ? (size_t)registers[REG_RCX] : 1;
    int moves = trap.instruction.kind == MOVE_STRING, backwards = (registers[REG_EFL] & DIRECTION_FLAG) != 0;
    unsigned char *from = (unsigned char *)registers[REG_RSI], *to = (unsigned char *)registers[REG_RDI];
    size_t room = (size_t)(trap.window + APERTURE - (in_window(registers[REG_RDI]) ? to : from)) / width;
    greg_t advance;
    count = backwards || !room ? 1 : count < room ? count : room;
    if (moves && in_window(registers[REG_RSI]))
        transfer((uint32_t)(from - trap.window), from, count * width, 0);
    for (size_t i = 0; i < count; i++)
        memmove(to + i * width, moves ? (void *)(from + i * width) : &registers[REG_RAX], width);
    if (in_window(registers[REG_RDI]))
        transfer((uint32_t)(to - trap.window), to, count * width, 1);
    advance = (backwards ? -1 : 1) * (greg_t)(count * width);
    registers[REG_RDI] += advance;
    registers[REG_RSI] += moves ? advance : 0;
    if (!trap.instruction.repeats || (registers[REG_RCX] -= (greg_t)count) == 0)
        registers[REG_RIP] += trap.instruction.length;
}

static void on_fault(int signal_number, siginfo_t *info, void *context) {
    greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;
    uintptr_t offset = (uintptr_t)info->si_addr - (uintptr_t)trap.window;
    if (offset > APERTURE - 8) {
        /* Not ours: the instruction faults again, into whatever handled it before. */
        sigaction(signal_number, &trap.old_segv, NULL);
        return;
    }
    mprotect(trap.window, APERTURE, PROT_READ | PROT_WRITE);
    trap.instruction = decode((const unsigned char *)registers[REG_RIP]);
    trap.offset = (uint32_t)offset;
    trap.address = registers[REG_RIP];
    trap.writes = (registers[REG_ERR] & FAULT_WAS_WRITE) != 0;
    trap.steps = 1;
    if (trap.instruction.kind == VECTOR) {
        if (trap.instruction.width > APERTURE - offset)
            trap.instruction.width = (unsigned)(APERTURE - offset);
        if (trap.writes)
            memset(trap.window + offset, 0, trap.instruction.width), trap.steps = 2;
        else
            transfer(trap.offset, trap.window + offset, trap.instruction.width, 0);
    } else if (trap.instruction.kind != INTEGER) {
        do_string(registers);
        trap.steps = 0;
        mprotect(trap.window, APERTURE, PROT_NONE);
        return;
    } else if (!trap.instruction.only_stores) {
        put(trap.window + offset, c55_read(trap.c, trap.offset, trap.instruction.width), (int)trap.instruction.width);
    }
    registers[REG_EFL] |= TRAP_FLAG;
}

static void on_step(int signal_number, siginfo_t *info, void *context) {
    unsigned char *now = trap.window + trap.offset;
    unsigned width = trap.instruction.width;
    (void)info;
    if (!trap.steps) {
        sigaction(signal_number, &trap.old_trap, NULL);
        raise(signal_number);
        return;
    }
    if (--trap.steps) {
        memcpy(trap.over_zeros, now, width);
        memset(now, 0xff, width);
        ((ucontext_t *)context)->uc_mcontext.gregs[REG_RIP] = trap.address;
        return;
    }
    if (trap.writes && trap.instruction.kind == INTEGER)
        c55_write(trap.c, get(now, (int)width), trap.offset, width);
    for (unsigned first = 0, end; trap.writes && trap.instruction.kind == VECTOR && first < width; first = end + 1) {
        for (end = first; end < width && now[end] == trap.over_zeros[end];)
            end++;
        transfer(trap.offset + first, now + first, end - first, 1);
    }
    ((ucontext_t *)context)->uc_mcontext.gregs[REG_EFL] &= ~(greg_t)TRAP_FLAG;
    mprotect(trap.window, APERTURE, PROT_NONE);
}

volatile void *c55_map_registers(c55 *c) {
    struct sigaction fault = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO}, step = fault;
    step.sa_sigaction = on_step;
    trap.c = c;
    if (!trap.window) {
        void *window = mmap(NULL, APERTURE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (window == MAP_FAILED || sigaction(SIGSEGV, &fault, &trap.old_segv) ||
            sigaction(SIGTRAP, &step, &trap.old_trap))
            fail(c, "c55_map_registers", strerror(errno));
        else
            trap.window = window;
    }
    return trap.window;
}
#else
volatile void *c55_map_registers(c55 *c) {
    fail(c, "c55_map_registers", "needs x86-64 Linux; use c55_readl and c55_writel");
    return NULL;
}
#endif

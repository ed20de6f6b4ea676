/*
 * Makes the V4L2 calls of a session, each at its own time, and reports each answer to c55. A line of its file has,
 * with tabs between them, the time in nanoseconds, the call, the entity, a payload in hex, and each " key=value".
 * A time with a plus sign counts from the end of the call before, and then DQBUF waits for its buffer.
 * A call with & before its name is made by a thread of its own. NEXT ends a session, and another may follow.
 * calls.h is made from the description of the calls. The helpers here are those that it names.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/media.h>
#include <linux/v4l2-subdev.h>
#include <linux/videodev2.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define MOST_ENTITIES 16
#define MOST_MEDIA 2
#define MOST_DMABUFS 8
#define PATIENCE_MILLIS 1000
#define BRIEF_MILLIS 40
#define MOST_THREADS 16
#define THREAD_MILLIS 60
#define PLANES 2
#define MOST_LISTED 64
#define ANSWER(...) answer((long long[]){__VA_ARGS__}, sizeof((long long[]){__VA_ARGS__}) / sizeof(long long))

struct entity {
    struct media_entity_desc media;
    int fd, media_fd;
    unsigned type, memory;
    /* 0 where there is none. */
    int dmabufs[MOST_DMABUFS][PLANES];
};

static struct entity entities[MOST_ENTITIES];
static int media[MOST_MEDIA], media_count, entity_count, waits;
static __thread struct entity *target;
static __thread const char *addressee, *payload, *keys;
static __thread char reply[1024];

static int answer(const long long *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        sprintf(strchr(reply, 0), " %lld", numbers[i]);
    return 0;
}

static int call(unsigned long request, void *argument) { return ioctl(target->fd, request, argument) ? errno : 0; }

static long long key(const char *name) {
    char wanted[64];
    int length = snprintf(wanted, sizeof(wanted), " %s=", name);
    const char *found = strstr(keys, wanted);

    return found ? atoll(found + length) : 0;
}

static int is_planar(void) { return V4L2_TYPE_IS_MULTIPLANAR(target->type); }

static int setup_link(unsigned long request) {
    struct media_link_desc links[MOST_ENTITIES];
    struct media_links_enum all = {.entity = target->media.id, .links = links};

    if (ioctl(target->media_fd, MEDIA_IOC_ENUM_LINKS, &all))
        return errno;
    for (struct media_link_desc *link = links; link < links + target->media.links; link++) {
        if (link->source.index == key("pad")) {
            link->flags = (link->flags & ~MEDIA_LNK_FL_ENABLED) | (key("enable") ? MEDIA_LNK_FL_ENABLED : 0);
            return ioctl(target->media_fd, request, link) ? errno : 0;
        }
    }
    return EINVAL;
}

static int links(unsigned long request) {
    struct media_pad_desc pads[MOST_ENTITIES];
    struct media_link_desc leaving[MOST_ENTITIES];
    struct media_links_enum all = {.entity = target->media.id, .pads = pads, .links = leaving};

    if (ioctl(target->media_fd, request, &all))
        return errno;
    ANSWER(target->media.type);
    for (int i = 0; i < target->media.pads; i++)
        ANSWER(pads[i].flags);
    for (int i = 0; i < target->media.links; i++)
        ANSWER(leaving[i].flags);
    return 0;
}

static int routing(unsigned long request) {
    struct v4l2_subdev_route routes[2] = {0};
    struct v4l2_subdev_routing table = {.which = key("try") ? V4L2_SUBDEV_FORMAT_TRY : V4L2_SUBDEV_FORMAT_ACTIVE,
                                        .len_routes = 2,
                                        .routes = (uintptr_t)routes};

    for (int pad = 0; pad <= 2; pad += 2) {
        long long state = key(pad ? "from2" : "from0");

        if (state)
            routes[table.num_routes++] =
                (struct v4l2_subdev_route){.sink_stream = key("sink_stream"),
                                           .source_stream = key("source_stream"),
                                           .sink_pad = pad,
                                           .source_pad = 1,
                                           .flags = state == 2 ? V4L2_SUBDEV_ROUTE_FL_ACTIVE : 0};
    }
    if (request == VIDIOC_SUBDEV_S_ROUTING)
        return call(request, &table);
    return call(request, &table) ?: ANSWER(table.num_routes, routes[0].flags, routes[1].flags);
}

static int control(unsigned long request) {
    int set = request != VIDIOC_QUERY_EXT_CTRL;
    struct v4l2_query_ext_ctrl about = {.id = key("id")};
    struct v4l2_ext_control one = {.id = key("id"), .value64 = key("value")};
    struct v4l2_ext_controls list = {.count = 1, .controls = &one};
    int error = call(VIDIOC_QUERY_EXT_CTRL, &about) ?: call(set ? request : VIDIOC_G_EXT_CTRLS, &list);
    long long now = about.type == V4L2_CTRL_TYPE_INTEGER64 ? one.value64 : one.value;

    if (error || set)
        return error ?: ANSWER(now);
    return ANSWER(now, about.type, about.minimum, about.maximum, about.default_value,
                  !!(about.flags & V4L2_CTRL_FLAG_READ_ONLY));
}

static int topology(unsigned long request) {
    struct media_v2_entity found[MOST_ENTITIES];
    struct media_v2_topology all = {.num_entities = MOST_ENTITIES, .ptr_entities = (uintptr_t)found};

    return ioctl(target->media_fd, request, &all) ? errno : ANSWER(all.num_entities, all.num_pads, all.num_links);
}

static int stream(unsigned long request) { return call(request, &target->type); }

static int formats(unsigned long request) {
    struct v4l2_fmtdesc format = {.type = target->type, .mbus_code = key("code")};
    int error = 0;

    for (; format.index < MOST_LISTED && !(error = call(request, &format)); format.index++)
        ANSWER(format.pixelformat);
    return format.index ? 0 : error;
}

static int codes(unsigned long request) {
    struct v4l2_subdev_mbus_code_enum code = {.pad = key("pad"), .which = V4L2_SUBDEV_FORMAT_ACTIVE};
    int error = 0;

    for (; code.index < MOST_LISTED && !(error = call(request, &code)); code.index++)
        ANSWER(code.code);
    return code.index ? 0 : error;
}

static int node_format(unsigned long request) {
    struct v4l2_format format = {.type = target->type};
    struct v4l2_pix_format_mplane *pixels = &format.fmt.pix_mp;
    struct v4l2_plane_pix_format *planes = pixels->plane_fmt;

    if (target->type == V4L2_BUF_TYPE_VIDEO_CAPTURE) {
        struct v4l2_pix_format *one = &format.fmt.pix;

        *one =
            (struct v4l2_pix_format){.pixelformat = key("pixelformat"), .width = key("width"), .height = key("height")};
        return call(request, &format)
                   ?: ANSWER(one->pixelformat, one->width, one->height, one->bytesperline, one->sizeimage, 0, 0,
                             one->field, one->colorspace, one->ycbcr_enc, one->quantization);
    }
    if (!is_planar())
        return call(request, &format)
                   ?: ANSWER(format.fmt.meta.dataformat, 0, 0, 0, format.fmt.meta.buffersize, 0, 0, 0, 0, 0, 0);
    *pixels = (struct v4l2_pix_format_mplane){
        .pixelformat = key("pixelformat"), .width = key("width"), .height = key("height")};
    pixels->num_planes = 1;
    planes[0].bytesperline = key("bytesperline");
    return call(request, &format)
               ?: ANSWER(pixels->pixelformat, pixels->width, pixels->height, planes[0].bytesperline,
                         planes[0].sizeimage, pixels->num_planes > 1 ? planes[1].sizeimage : 0,
                         pixels->num_planes > 1 ? planes[1].bytesperline : 0, pixels->field, pixels->colorspace,
                         pixels->ycbcr_enc, pixels->quantization);
}

static void drop_dmabufs(struct entity *entity) {
    for (int index = 0; index < MOST_DMABUFS; index++) {
        for (int plane = 0; plane < PLANES && entity->dmabufs[index][plane]; plane++)
            close(entity->dmabufs[index][plane]);
    }
    memset(entity->dmabufs, 0, sizeof(entity->dmabufs));
    entity->memory = V4L2_MEMORY_MMAP;
}

/* Takes copies of the DMABUFs that the CRU's node has. */
static void borrow_dmabufs(void) {
    for (struct entity *lender = entities; lender < entities + entity_count; lender++) {
        for (int index = 0;
             lender->type == V4L2_BUF_TYPE_VIDEO_CAPTURE && index < MOST_DMABUFS && lender->dmabufs[index][0]; index++)
            target->dmabufs[index][0] = dup(lender->dmabufs[index][0]);
    }
}

/* The node's own buffers are exported, and then given back to it as DMABUFs. With dmabuf=2 it gets the CRU's. */
static int request_buffers(unsigned long request) {
    struct v4l2_requestbuffers wanted = {.count = key("count"), .type = target->type, .memory = V4L2_MEMORY_MMAP};
    int error = call(request, &wanted);

    if (error)
        return error;
    drop_dmabufs(target);
    if (!key("dmabuf"))
        return ANSWER(wanted.count);
    if (key("dmabuf") == 2)
        borrow_dmabufs();
    for (unsigned index = 0; index < wanted.count && index < MOST_DMABUFS && !target->dmabufs[index][0]; index++) {
        struct v4l2_exportbuffer exported = {.type = target->type, .index = index, .flags = O_RDWR};

        for (; exported.plane < PLANES && !call(VIDIOC_EXPBUF, &exported); exported.plane++)
            target->dmabufs[index][exported.plane] = exported.fd;
    }
    wanted.memory = target->memory = V4L2_MEMORY_DMABUF;
    return call(request, &wanted) ?: ANSWER(wanted.count);
}

static int create_buffers(unsigned long request) {
    struct v4l2_create_buffers wanted = {.count = key("count"), .memory = target->memory, .format.type = target->type};
    struct v4l2_pix_format_mplane *pixels = &wanted.format.fmt.pix_mp;
    int error = call(VIDIOC_G_FMT, &wanted.format);

    if (is_planar()) {
        pixels->num_planes += key("more_planes");
        for (int i = 0; i < pixels->num_planes && i < VIDEO_MAX_PLANES; i++)
            pixels->plane_fmt[i].sizeimage =
                (pixels->plane_fmt[i].sizeimage ?: pixels->plane_fmt[0].sizeimage) + key("spare");
    } else {
        wanted.format.fmt.meta.buffersize += key("spare");
    }
    return error ?: call(request, &wanted) ?: ANSWER(wanted.index, wanted.count);
}

/* Makes a buffer call, and gives the planes in the same form whether the node has several or not. */
static int buffer_call(unsigned long request, struct v4l2_buffer *buffer, struct v4l2_plane *planes) {
    buffer->type = target->type;
    buffer->memory = target->memory;
    if (target->memory == V4L2_MEMORY_DMABUF)
        buffer->m.fd = planes[0].m.fd;
    buffer->bytesused = planes[0].bytesused;
    if (is_planar()) {
        buffer->length = PLANES;
        buffer->m.planes = planes;
        return call(request, buffer);
    }
    int error = call(request, buffer);
    planes[0] =
        (struct v4l2_plane){.bytesused = buffer->bytesused, .length = buffer->length, .m.mem_offset = buffer->m.offset};
    return error;
}

static uint8_t *map(const struct v4l2_plane *plane) {
    int shared = target->memory == V4L2_MEMORY_DMABUF;
    uint8_t *bytes = mmap(NULL, plane->length, PROT_READ | PROT_WRITE, MAP_SHARED, shared ? plane->m.fd : target->fd,
                          shared ? 0 : plane->m.mem_offset);

    return bytes == MAP_FAILED ? NULL : bytes;
}

static uint32_t frames;

/* A frame for the memory input is noise, made as PortPlayer makes it. */
static void fill(const struct v4l2_plane *plane) {
    uint8_t *bytes = map(plane);

    if (!bytes)
        return;
    frames += is_planar();
    for (uint32_t i = 0; is_planar() && i < plane->length; i++)
        bytes[i] = (i + frames) * 0x9e3779b1u >> 24;
    for (size_t i = 0; payload[2 * i] && i < plane->length; i++)
        bytes[i] = strtol((char[]){payload[2 * i], payload[2 * i + 1], 0}, NULL, 16);
    munmap(bytes, plane->length);
}

static int queue(unsigned long request) {
    struct v4l2_plane planes[PLANES] = {0};
    struct v4l2_buffer buffer = {.index = key("index")};
    int error = buffer_call(VIDIOC_QUERYBUF, &buffer, planes);

    if (error)
        return error;
    for (int i = 0; buffer.index < MOST_DMABUFS && i < PLANES && target->dmabufs[buffer.index][i]; i++) {
        planes[i].m.fd = target->dmabufs[buffer.index][i];
        planes[i].length = lseek(planes[i].m.fd, 0, SEEK_END);
    }
    if (V4L2_TYPE_IS_OUTPUT(target->type) && !(is_planar() && key("brief")) &&
        !(buffer.flags & (V4L2_BUF_FLAG_QUEUED | V4L2_BUF_FLAG_DONE)))
        fill(planes);
    planes[0].bytesused = is_planar() ? planes[0].length : key("bytesused");
    buffer = (struct v4l2_buffer){.index = key("index"), .field = V4L2_FIELD_NONE};
    return buffer_call(request, &buffer, planes);
}

static int query_buffer(unsigned long request) {
    struct v4l2_plane planes[PLANES] = {0};
    struct v4l2_buffer buffer = {.index = key("index")};

    return buffer_call(request, &buffer, planes) ?: ANSWER(planes[0].length, buffer.flags);
}

static int export_buffer(unsigned long request) {
    struct v4l2_exportbuffer exported = {.type = target->type, .index = key("index"), .plane = key("plane")};

    return call(request, &exported) ?: close(exported.fd);
}

static uint32_t crc32(uint32_t crc, const uint8_t *bytes, uint32_t count) {
    static uint32_t table[256];

    for (uint32_t i = 0; i < 256; i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320u : 0);
    }
    crc = ~crc;
    for (uint32_t i = 0; i < count; i++)
        crc = table[(crc ^ bytes[i]) & 0xff] ^ crc >> 8;
    return ~crc;
}

static int capabilities(unsigned long request) {
    struct v4l2_capability node = {0};
    long long names[(sizeof(node.driver) + sizeof(node.card)) / sizeof(long long)];
    int error = call(request, &node);

    memcpy(names, &node, sizeof(names));
    return error ?: ANSWER(node.device_caps, crc32(0, (uint8_t *)names, sizeof(names)))
                 ?: answer(names, sizeof(names) / sizeof(*names));
}

static int dequeue(unsigned long request) {
    struct v4l2_plane planes[PLANES] = {0};
    struct v4l2_buffer buffer = {0};
    struct pollfd ready = {target->fd, V4L2_TYPE_IS_OUTPUT(target->type) ? POLLOUT : POLLIN};
    uint32_t crc = 0, used = 0;

    if (waits)
        poll(&ready, 1, key("brief") ? BRIEF_MILLIS : PATIENCE_MILLIS);
    int error = buffer_call(request, &buffer, planes);
    for (int i = 0; !error && !V4L2_TYPE_IS_OUTPUT(target->type) && i < PLANES && planes[i].length; i++) {
        uint8_t *bytes = key("brief") ? NULL : map(planes + i);

        if (bytes) {
            crc = crc32(crc, bytes, planes[i].bytesused);
            munmap(bytes, planes[i].length);
        }
        used += planes[i].bytesused;
    }
    return error
               ?: ANSWER(buffer.index, buffer.sequence, !!(buffer.flags & V4L2_BUF_FLAG_ERROR), used, crc, buffer.field,
                         buffer.flags);
}

static void open_device(struct entity *entity) {
    struct v4l2_subdev_client_capability streams = {V4L2_SUBDEV_CLIENT_CAP_STREAMS};
    struct v4l2_event_subscription frames = {.type = V4L2_EVENT_FRAME_SYNC};
    struct v4l2_capability node = {0};
    char path[300], link[256] = "";

    snprintf(path, sizeof(path), "/sys/dev/char/%u:%u", entity->media.dev.major, entity->media.dev.minor);
    snprintf(path, sizeof(path), "/dev%s", readlink(path, link, sizeof(link) - 1) > 0 ? strrchr(link, '/') : "");
    entity->fd = open(path, O_RDWR | O_NONBLOCK);
    entity->memory = V4L2_MEMORY_MMAP;
    ioctl(entity->fd, VIDIOC_SUBDEV_S_CLIENT_CAP, &streams);
    ioctl(entity->fd, VIDIOC_SUBSCRIBE_EVENT, &frames);
    ioctl(entity->fd, VIDIOC_QUERYCAP, &node);
    entity->type = node.device_caps & V4L2_CAP_META_CAPTURE          ? V4L2_BUF_TYPE_META_CAPTURE
                   : node.device_caps & V4L2_CAP_META_OUTPUT         ? V4L2_BUF_TYPE_META_OUTPUT
                   : node.device_caps & V4L2_CAP_VIDEO_CAPTURE       ? V4L2_BUF_TYPE_VIDEO_CAPTURE
                   : node.device_caps & V4L2_CAP_VIDEO_OUTPUT_MPLANE ? V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE
                                                                     : V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE;
}

static void add_entities(int media_fd) {
    struct media_entity_desc next = {.id = MEDIA_ENT_ID_FLAG_NEXT};

    for (; entity_count < MOST_ENTITIES && !ioctl(media_fd, MEDIA_IOC_ENUM_ENTITIES, &next);
         next.id |= MEDIA_ENT_ID_FLAG_NEXT) {
        entities[entity_count].media = next;
        entities[entity_count].media_fd = media_fd;
        open_device(&entities[entity_count++]);
    }
}

/* A file that outlives its device keeps the number taken. An RZ/V2H has a second device, for its camera. */
static void find_entities(void) {
    glob_t devices;

    if (glob("/dev/media*", 0, NULL, &devices))
        return;
    for (size_t i = 0; i < devices.gl_pathc && media_count < MOST_MEDIA; i++) {
        if ((media[media_count] = open(devices.gl_pathv[i], O_RDWR)) >= 0)
            add_entities(media[media_count++]);
    }
    globfree(&devices);
}

static void close_all(void) {
    while (entity_count) {
        close(entities[--entity_count].fd);
        drop_dmabufs(&entities[entity_count]);
    }
    while (media_count)
        close(media[--media_count]);
}

/* A driver refuses each device that is not its own. */
static int tell_driver(const char *file) {
    char path[300];
    glob_t devices;
    int error = ENODEV;

    snprintf(path, sizeof(path), "/sys/bus/i2c/drivers/%s", addressee);
    const char *bus = access(path, F_OK) ? "platform" : "i2c";
    snprintf(path, sizeof(path), "/sys/bus/%s/drivers/%s/%s", bus, addressee, file);
    int driver = open(path, O_WRONLY);
    snprintf(path, sizeof(path), "/sys/bus/%s/devices/*", bus);
    if (glob(path, 0, NULL, &devices))
        devices = (glob_t){0};
    for (size_t i = 0; driver >= 0 && i < devices.gl_pathc && error == ENODEV; i++)
        error = dprintf(driver, "%s", basename(devices.gl_pathv[i])) < 0 ? errno : 0;
    globfree(&devices);
    close(driver);
    return error;
}

static int unbind_driver(void) {
    if (!key("open"))
        close_all();
    return tell_driver("unbind");
}

static int bind_driver(void) {
    close_all();
    return tell_driver("bind");
}

/* Another process takes over every file, and is killed while it waits. */
static int be_killed(void) {
    pid_t child = fork();

    if (!child)
        _exit(pause());
    close_all();
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    return 0;
}

static int suspend_system(void) {
    int state = open("/sys/power/state", O_WRONLY);
    int error = write(state, "mem", 3) < 0 ? errno : 0;

    close(state);
    return error;
}

static int tell_board(const char *format, ...) {
    static int board;
    char line[200];
    va_list values;

    board = board ?: open("/dev/c55-control", O_WRONLY);
    va_start(values, format);
    vsnprintf(line, sizeof(line), format, values);
    va_end(values);
    return write(board, line, strlen(line)) < 0 ? errno : 0;
}

/* The payload is the failure's number. */
static int fail(void) {
    return tell_board("fail %s %lld %s", payload, key("nth"), strchr(addressee, ':') ? strchr(addressee, ':') + 1 : "");
}

static int hold(void) {
    return tell_board("hold %lld %lld %lld %s", key("point"), key("millis"), key("kernel"), addressee)
               ?: tell_board("await %lld", key("wait"));
}

static int survey(void) { return tell_board("survey %lld", key("on")); }

static pthread_t threads[MOST_THREADS];
static int thread_count;

static int join_threads(void) {
    while (thread_count)
        pthread_join(threads[--thread_count], NULL);
    return 0;
}

static int settle(void) { return join_threads() ?: tell_board("disarm"); }

/* Files are opened when a call first needs one, and so again after a driver has been bound. */
static int aim_at(const char *name) {
    addressee = name;
    if (!media_count)
        find_entities();
    for (target = entities; target < entities + entity_count; target++) {
        if (!strcasecmp(target->media.name, name))
            return 0;
    }
    return ENODEV;
}

static int reopen(void) {
    if (!strcmp(addressee, "all")) {
        close_all();
        return 0;
    }
    if (aim_at(addressee))
        return ENODEV;
    close(target->fd);
    drop_dmabufs(target);
    open_device(target);
    return target->fd < 0 ? ENODEV : 0;
}

#include "calls.h"

static void sleep_until(struct timespec start, long long nanos) {
    nanos += start.tv_nsec;
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
                    &(struct timespec){start.tv_sec + nanos / 1000000000, nanos % 1000000000}, NULL);
}

static int report;

/* One line of the file, from its call on. */
struct order {
    int turn;
    char text[];
};

static void *obey(void *given) {
    struct order *order = given;
    int aside = *order->text == '&';
    char *rest = order->text + aside, *name = strsep(&rest, "\t"), text[sizeof(reply) + 32];

    addressee = strsep(&rest, "\t");
    payload = strsep(&rest, "\t");
    keys = rest;
    reply[0] = 0;
    int error = carry_out(name);
    if (write(report, text, sprintf(text, "%d %d%s", order->turn, error, reply)) < 0)
        exit(2);
    if (aside)
        tell_board("returned");
    free(order);
    return NULL;
}

int main(int argc, char **argv) {
    FILE *calls = argc == 2 ? fopen(argv[1], "r") : NULL;
    struct timespec start;
    size_t capacity = 0;
    char *line = NULL;

    report = open("/dev/c55-report", O_WRONLY);
    if (!calls || report < 0)
        return 2;
    find_entities();
    prctl(PR_SET_TIMERSLACK, 1);
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int turn = 1; getline(&line, &capacity, calls) > 0; turn++) {
        char *rest = line, *at = strsep(&rest, "\t");

        if (!strcmp(at, "NEXT")) {
            settle();
            close_all();
            tell_board("rest");
            turn = frames = 0;
            continue;
        }
        waits = *at == '+';
        if (waits)
            clock_nanosleep(CLOCK_MONOTONIC, 0, &(struct timespec){atoll(at) / 1000000000, atoll(at) % 1000000000},
                            NULL);
        else
            sleep_until(start, atoll(at));
        struct order *order = malloc(sizeof(*order) + strlen(rest) + 1);
        order->turn = turn;
        strcpy(order->text, rest);
        if (!strncmp(rest, "END\t", 4))
            join_threads();
        if (write(report, "call", 4) < 0)
            return 2;
        if (*rest != '&') {
            obey(order);
            continue;
        }
        if (thread_count == MOST_THREADS)
            join_threads();
        if (pthread_create(&threads[thread_count++], NULL, obey, order))
            return 2;
        tell_board("await %d", THREAD_MILLIS);
    }
    return 0;
}

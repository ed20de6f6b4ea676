/*
 * The guest's first process. It runs one command and reports its status. Its job is in the file beside it, as strings
 * that each start with a letter: W a folder to make writable, D the working folder, E a variable, A an argument,
 * T the size of a terminal, and N to start now.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <linux/mount.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

/* Longer than the drivers wait before they switch their devices off. */
#define AUTOSUSPEND_SECONDS 4

static int exit_fd = -1;

static void finish(unsigned char status) {
    if (write(exit_fd, &status, 1) != 1)
        _exit(1);
    pause();
}

static void require(int ok, const char *what) {
    if (!ok) {
        fprintf(stderr, "c55: the guest could not set up %s: %s\n", what, strerror(errno));
        finish(2);
    }
}

static void make_folders(const char *path) {
    char *part = strdup(path);

    for (char *slash = part; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = 0;
        mkdir(part, 0755);
    }
    mkdir(part, 0755);
    free(part);
}

/* The older mount call would cut a host path at a comma. */
static void mount_at(const char *type, const char *path) {
    int fs = syscall(SYS_fsopen, type, FSOPEN_CLOEXEC);

    make_folders(path);
    if (!strcmp(type, "hostfs"))
        require(!syscall(SYS_fsconfig, fs, FSCONFIG_SET_STRING, "hostfs", path, 0), path);
    require(!syscall(SYS_fsconfig, fs, FSCONFIG_CMD_CREATE, NULL, NULL, 0), path);
    require(!syscall(SYS_move_mount, syscall(SYS_fsmount, fs, FSMOUNT_CLOEXEC, 0), "", AT_FDCWD, path,
                     MOVE_MOUNT_F_EMPTY_PATH),
            path);
}

static void make_devices(void) {
    static const char *const streams[] = {"stdin", "stdout", "stderr"};
    char path[32], target[32];

    mount_at("devtmpfs", "/dev");
    for (int fd = 0; fd < 3; fd++) {
        snprintf(path, sizeof(path), "/dev/c55-%s", streams[fd]);
        int opened = open(path, fd ? O_WRONLY : O_RDONLY);
        if (opened != fd) {
            dup2(opened, fd);
            close(opened);
        }
    }
    exit_fd = open("/dev/c55-exit", O_WRONLY | O_CLOEXEC);
    for (int fd = 0; fd < 3; fd++) {
        snprintf(path, sizeof(path), "/dev/%s", streams[fd]);
        snprintf(target, sizeof(target), "/proc/self/fd/%d", fd);
        require(!symlink(target, path), path);
    }
    require(!symlink("/proc/self/fd", "/dev/fd"), "/dev/fd");
    mount_at("proc", "/proc");
    mount_at("sysfs", "/sys");
    mount_at("debugfs", "/sys/kernel/debug");
    mount_at("devpts", "/dev/pts");
    mount_at("tmpfs", "/dev/shm");
}

static pid_t relay(int from, int to) {
    pid_t child = fork();
    char bytes[4096];
    ssize_t count;

    if (child)
        return child;
    while ((count = read(from, bytes, sizeof(bytes))) > 0 && write(to, bytes, count) == count) {
    }
    _exit(0);
}

/* The command stays root, for the sake of sysfs, but cannot mount the host's files again. */
static void run(char **arguments) {
    static const int dropped[] = {CAP_SYS_ADMIN, CAP_SYS_RAWIO, CAP_SYS_PTRACE, CAP_SYS_BOOT, CAP_MKNOD};

    for (size_t i = 0; i < sizeof(dropped) / sizeof(*dropped); i++)
        require(!prctl(PR_CAPBSET_DROP, dropped[i]), "its limits");
    execvp(arguments[0], arguments);
    int missing = errno == ENOENT;
    fprintf(stderr, "c55: %s: %s\n", arguments[0], missing ? "command not found" : strerror(errno));
    _exit(missing ? 127 : 126);
}

static pid_t start(char **arguments, const struct winsize *terminal) {
    int master = -1, slave = -1;

    if (terminal) {
        require(!openpty(&master, &slave, NULL, NULL, terminal), "a terminal");
        relay(STDIN_FILENO, master);
        relay(master, STDOUT_FILENO);
    }
    pid_t child = fork();
    if (child)
        return child;
    if (terminal) {
        close(master);
        login_tty(slave);
    } else {
        setsid();
    }
    run(arguments);
    return -1;
}

/* Only the debug kernel has kmemleak. It reports memory that is 5 seconds old, once two scans agree on it. */
static void look_for_leaks(void) {
    int kmemleak = open("/sys/kernel/debug/kmemleak", O_WRONLY);

    for (int i = 0; i < 2 && kmemleak >= 0 && write(kmemleak, "scan", 4) == 4; i++)
        sleep(AUTOSUSPEND_SECONDS);
}

int main(int argc, char **argv) {
    char *path, *entry = NULL, **arguments = NULL;
    struct winsize size = {0}, *terminal = NULL;
    size_t capacity = 0, count = 0;
    int status = 0, waits = 1;

    /* The job may be in the host's /dev/shm, which the guest's own is about to cover. */
    int found = argc > 0 && asprintf(&path, "%s.job", argv[0]) > 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    FILE *job = fdopen(fcntl(found, F_DUPFD_CLOEXEC, 3), "r");

    close(found);
    make_devices();
    clearenv();
    require(job != NULL, "its job");
    while (getdelim(&entry, &capacity, 0, job) > 0) {
        char *text = strdup(entry + 1);

        if (entry[0] == 'W') {
            mount_at("hostfs", text);
        } else if (entry[0] == 'D') {
            require(!chdir(text), text);
        } else if (entry[0] == 'E') {
            putenv(text);
        } else if (entry[0] == 'N') {
            waits = 0;
        } else if (entry[0] == 'T') {
            sscanf(text, "%hu %hu", &size.ws_row, &size.ws_col);
            terminal = &size;
        } else {
            arguments = reallocarray(arguments, count + 2, sizeof(*arguments));
            arguments[count++] = text;
            arguments[count] = NULL;
        }
    }

    /* The driver asks for its interrupt only when it resumes, so it must have been suspended once. */
    if (waits)
        sleep(AUTOSUSPEND_SECONDS);
    for (pid_t command = start(arguments, terminal); wait(&status) != command;) {
    }
    /* The last of a terminal's output is still on its way. */
    if (terminal)
        usleep(100000);
    kill(-1, SIGKILL);
    while (wait(NULL) > 0) {
    }
    sync();
    sleep(AUTOSUSPEND_SECONDS);
    look_for_leaks();
    finish(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
}

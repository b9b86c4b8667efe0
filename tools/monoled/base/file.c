// SPDX-License-Identifier: GPL-2.0-only
/* Whole files, and the one-line files of sysfs and configfs. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

static ssize_t read_fully(int fd, char *buffer, size_t size)
{
	size_t done = 0;

	while (done < size) {
		ssize_t got = read(fd, buffer + done, size - done);

		if (got < 0 && errno != EINTR)
			return -1;
		if (!got)
			break;
		if (got > 0)
			done += got;
	}
	return done;
}

static void close_keeping_errno(int fd)
{
	int saved = errno;

	close(fd);
	errno = saved;
}

static ssize_t read_path(const char *path, char *buffer, size_t size)
{
	/* Opening a pipe that nobody writes to would never return. */
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	ssize_t length;

	if (fd < 0)
		return fail_errno("%s", path);
	length = fcntl(fd, F_SETFL, 0) ?: read_fully(fd, buffer, size);
	close_keeping_errno(fd);
	return length < 0 ? fail_errno("%s", path) : length;
}

char *file_read(const char *path, size_t limit, size_t *size)
{
	char *contents = xreallocarray(NULL, limit + 1, 1);
	ssize_t length = read_path(path, contents, limit + 1);

	if (length > (ssize_t)limit) {
		errno = EFBIG;
		length = fail("%s: larger than the limit of %zu KiB", path, limit / 1024);
	}
	if (length < 0) {
		free(contents);
		return NULL;
	}
	contents[length] = '\0';
	*size = length;
	return xreallocarray(contents, length + 1, 1);
}

static void sync_parent(const char *path)
{
	char *copy __autofree = xstrdup(path);
	int fd = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

static int write_fully(int fd, const char *contents, size_t size)
{
	ssize_t written;

	for (; size; contents += written, size -= written) {
		written = write(fd, contents, size);
		if (written < 0)
			return -1;
	}
	return 0;
}

static int fill_and_close(int fd, const char *contents, size_t size)
{
	if (write_fully(fd, contents, size) || fchmod(fd, 0644) || fsync(fd)) {
		close_keeping_errno(fd);
		return -1;
	}
	return close(fd);
}

int file_replace(const char *path, const void *contents, size_t size)
{
	char *temporary __autofree = xasprintf("%s.XXXXXX", path);
	int fd = mkostemp(temporary, O_CLOEXEC);

	if (fd < 0)
		return fail_errno("cannot write %s", path);
	if (fill_and_close(fd, contents, size) || rename(temporary, path)) {
		fail_errno("cannot write %s", path);
		unlink(temporary);
		return -1;
	}
	sync_parent(path);
	return 0;
}

static int overwrite(int fd, const void *contents, size_t size)
{
	struct stat status;

	if (fstat(fd, &status))
		return -1;
	if (!S_ISREG(status.st_mode))
		return write_fully(fd, contents, size);

	/* Not every file system can reserve room, and the others are written all the same. */
	if (fallocate(fd, FALLOC_FL_KEEP_SIZE, 0, size) && (errno == ENOSPC || errno == EDQUOT))
		return -1;
	return write_fully(fd, contents, size) ?: ftruncate(fd, size);
}

int file_overwrite(const char *path, const void *contents, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOCTTY, 0666);

	if (fd >= 0 && overwrite(fd, contents, size))
		close_keeping_errno(fd);
	else if (fd >= 0 && !close(fd))
		return 0;
	return fail_errno("cannot write %s", path);
}

bool file_exists(const char *directory, const char *name)
{
	char *path __autofree = xasprintf("%s/%s", directory, name);

	return !access(path, F_OK);
}

int attribute_read(const char *directory, const char *name, char *value, size_t size)
{
	char *path __autofree = xasprintf("%s/%s", directory, name);
	ssize_t length = read_path(path, value, size - 1);

	if (length > 0 && value[length - 1] == '\n')
		length--;
	value[length < 0 ? 0 : length] = '\0';
	return length < 0 ? -1 : 0;
}

int attribute_write(const char *directory, const char *name, const char *value)
{
	char *path __autofree = xasprintf("%s/%s", directory, name);
	/* With the newline, an empty value is a write too. */
	char *line __autofree = xasprintf("%s\n", value);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	ssize_t written;

	if (fd < 0)
		return fail_errno("%s", path);
	written = write(fd, line, strlen(line));
	close_keeping_errno(fd);
	return written < 0 ? fail_errno("cannot write '%s' to %s", value, path) : 0;
}

bool link_target(const char *directory, const char *name, char *target, size_t size)
{
	char *path __autofree = xasprintf("%s/%s", directory, name);
	char link[PATH_MAX] = "";

	target[0] = '\0';
	if (readlink(path, link, sizeof(link) - 1) < 0)
		return false;
	return snprintf(target, size, "%s", basename(link)) < (int)size;
}

char *data_path(const char *name)
{
	char program[PATH_MAX] = "";

	if (readlink("/proc/self/exe", program, sizeof(program) - 1) < 0)
		return xasprintf("/usr/share/monoled/%s", name);
	return xasprintf("%s/share/monoled/%s", dirname(dirname(program)), name);
}

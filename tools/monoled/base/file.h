/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole files, and the one-line files of sysfs and configfs. */

#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/base.h"

/* Allocated, with a NUL after its @size bytes. A file of more than @limit bytes fails. */
char *file_read(const char *path, size_t limit, size_t *size);
/* After a crash the file is either as it was or complete. */
int file_replace(const char *path, const void *contents, size_t size);
/* Keeps its owner, mode and links, and takes devices too. A full disk leaves it as it was. */
int file_overwrite(const char *path, const void *contents, size_t size);
bool file_exists(const char *directory, const char *name);

/* DIRECTORY/NAME without its final newline. A failure leaves the cause in errno too. */
int attribute_read(const char *directory, const char *name, char *value, size_t size);
int attribute_write(const char *directory, const char *name, const char *value);
/* The last component of what the link DIRECTORY/NAME points to; records no failure. */
bool link_target(const char *directory, const char *name, char *target, size_t size);

/* Allocated: the path of @name in share/monoled, beside the program's own bin. */
char *data_path(const char *name);

#endif

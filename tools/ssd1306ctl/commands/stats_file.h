/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef STATS_FILE_H
#define STATS_FILE_H

/*
 * Prints a line, after @indent, for each thing in the service's options file that is lost or
 * refused. Returns how many.
 */
int stats_file_report(const char *indent);

#endif
